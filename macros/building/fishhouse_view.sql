{# dbt parses the whole of a model that reads an ephemeral one, at 8 ms for each KB. So what a long
   model reads is a view instead, made in one statement. Its SQL is stored as text, since the file's
   old format cannot hold all of today's syntax. #}
{% materialization fishhouse_view, adapter='duckdb' %}
    {% set relation, old = this.incorporate(type='view'), load_cached_relation(this) %}
    {% call statement('main', auto_begin=false) %}
        {{ 'drop table ' ~ old ~ ';' if old and old.is_table }}
        create or replace view {{ relation }} as from query($sql$ {{ sql }} $sql$)
    {% endcall %}
    {% do return({'relations': [relation]}) %}
{% endmaterialization %}
