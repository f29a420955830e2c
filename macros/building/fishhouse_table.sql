{# dbt-duckdb builds a table under another name and swaps it in, in about a dozen statements.
   DuckDB can replace a table within a transaction, and over a hundred models that saves seconds.
   This is for fishhouse's own models: it knows nothing of constraints, indexes or grants. #}
{% materialization fishhouse_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% do run_each(pre_hooks) %}
    {% if model.language == 'python' %}
        {% set draft = make_intermediate_relation(relation) %}
        {# From an empty catalog, it sees no table but those that `dbt.ref` names in full. #}
        {% do run_query('use fishhouse_empty; drop table if exists ' ~ draft) %}
        {% call statement('main', language='python') -%}
            {{ create_table_as(false, draft, compiled_code, 'python') }}
        {%- endcall %}
    {% endif %}
    {# dbt would take longer to begin and commit than DuckDB does to make a small table. #}
    {% call statement('swap' if draft else 'main', auto_begin=false) %}
        begin;
        {% if draft %}
            drop table if exists {{ relation }};
            alter table {{ draft }} rename to "{{ relation.identifier }}";
        {% else %}
            {{ replace_table(relation, sql) }}
        {% endif %}
        {{ unselected_key_test(relation) }}
        commit
    {% endcall %}
    {% do run_each(post_hooks) %}
    {% do return({'relations': [relation]}) %}
{% endmaterialization %}

{% macro run_each(hooks) %}
    {% for hook in hooks | map(attribute='sql') %}
        {% set rendered = render(hook) | trim %}
        {% do run_query(rendered) if rendered %}
    {% endfor %}
{% endmacro %}

{# Holds the query to the model's contract, and saves a public model's descriptions as comments.
   The table is checked once it is made: dbt's own check would plan the query a second time. #}
{% macro replace_table(relation, sql) %}
    {% if config.get('contract').enforced %}
        {% set names = '"' ~ model.columns | join('", "') ~ '"' %}
        create or replace table {{ relation }} as select {{ names }}, * exclude ({{ names }}) from ({{ sql }}
        );
        select error('{{ model.name }} breaks its contract: ' || column_name || ' is ' || made.column_type
            || ', and is declared ' || coalesce('as ' || declared.column_type, 'nowhere'))
        from (describe {{ relation }}) as made
        left join (
            describe select
            {%- for name, column in model.columns.items() %} null::{{ column.data_type }} as "{{ name }}",{% endfor %}
        ) as declared using (column_name)
        where made.column_type is distinct from declared.column_type;
    {% else %}
        create or replace table {{ relation }} as ({{ sql }}
        );
    {% endif %}
    {% if model.config.persist_docs %}
        comment on table {{ relation }} is '{{ model.description | replace("'", "''") }}';
        {% for name, column in model.columns.items() %}
            comment on column {{ relation }}."{{ name }}" is '{{ column.description | replace("'", "''") }}';
        {% endfor %}
    {% endif %}
{% endmacro %}

{# Starting a test takes dbt longer than running it. So `fishhouse build` selects no test of a key,
   and each is put here, as its table is made. #}
{% macro unselected_key_test(relation) %}
    {# A search of the ids, since a loop over all nodes for each table adds up. #}
    {% for id in modules.re.findall('test.fishhouse.unique_key[a-z_]*_' ~ model.name ~ '_[^ ]+', graph.nodes | join(' ')) %}
        {% set test = graph.nodes[id] %}
        {% if test.attached_node == model.unique_id and id not in selected_resources %}
            select error('The test {{ test.name }} failed on ' || failed::varchar)
            from ({{ fishhouse['test_' ~ test.test_metadata.name](relation, test.test_metadata.kwargs.key) }}) as failed;
        {% endif %}
    {% endfor %}
{% endmacro %}
