{# dbt can build any part of the project, so each run notes which steps it made, and from what.
   fishhouse/_releases/run_log.py reads the notes to tell a whole warehouse from a partly built one. #}
{% macro log_run_start() %}
    {% set parents, ephemeral = {}, [] %}
    {% for id, node in (graph.nodes if execute else {}).items() if node.package_name == 'fishhouse' %}
        {% if node.resource_type in ('model', 'seed', 'test') %}
            {% do parents.update({id: node.depends_on.nodes or []}) %}
            {% do ephemeral.append(id) if node.config.materialized == 'ephemeral' %}
            {% for parent in node.depends_on.nodes or [] if parent.split('.')[1] != 'fishhouse' %}
                {% do refuse_stand_in(parent) %}
            {% endfor %}
        {% endif %}
    {% endfor %}
    create schema if not exists staging;
    create table if not exists staging.run_log as
    select
        1 as run_number, '' as invocation_id, '' as code, '' as settings, '' as files,
        '' as parents, [''] as ephemeral, [''] as started, [''] as passed
    limit 0;
    insert into staging.run_log by name
    select
        (select coalesce(max(run_number), 0) + 1 from staging.run_log) as run_number,
        '{{ invocation_id }}' as invocation_id,
        fishhouse_code_fingerprint() as code,
        fishhouse_settings_fingerprint() as settings,
        '{{ tojson(parents) }}' as parents,
        {{ ephemeral }} as ephemeral,
        {{ selected_resources | select('in', parents) | list }} as started
{% endmacro %}

{# A run of empty or sampled tables has made nothing, nor has one whose settings changed meanwhile. #}
{% macro log_run_end(results) %}
    {% set passed = [] %}
    {% for result in results if result.node.package_name == 'fishhouse' %}
        {% do passed.append(result.node.unique_id) if result.status in ('success', 'pass', 'warn') %}
    {% endfor %}
    {% if not (invocation_args_dict.get('empty') or invocation_args_dict.get('sample')) %}
        update staging.run_log
        set
            {% if 'model.fishhouse.landed_files' in passed %}
                files = (
                    select md5(concat(string_agg(file_id || file, '' order by source, role, file_order)))
                    from staging.landed_files
                ),
            {% endif %}
            passed = {{ passed }}
        where invocation_id = '{{ invocation_id }}' and settings = fishhouse_settings_fingerprint()
    {% endif %}
{% endmacro %}

{# Without the flag that `fishhouse init` sets, dbt would give our models the analyst's `species`. #}
{% macro refuse_stand_in(parent) %}
    {% do exceptions.raise_compiler_error(
        parent ~ " has the name of one of fishhouse's models, and would be used in its place. Rename it,"
        ~ " or set the flag require_ref_searches_node_package_before_root: true in dbt_project.yml."
    ) %}
{% endmacro %}
