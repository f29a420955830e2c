-- These read no index or stock, so an edit of one does not make them again.
select * from {{ from_all_formats('warnings') }}
{% for subject in ['file', 'source', 'sample', 'stratum', 'species', 'unit', 'mrip'] %}
    union all by name
    select * from {{ ref('int_' ~ subject ~ '_warnings') }}
{% endfor %}
