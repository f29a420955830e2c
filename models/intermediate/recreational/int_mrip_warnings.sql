with expressions as (
    select
        source,
        lower(unnest(expressions)) as text
    from {{ ref('base_mrip__settings') }}
),

-- An expression is safe if it names a code, or bounds the column from above and has no `else`.
copied_codes as (
    {% for name, codes in mrip_non_answers().items() %}
        select distinct
            source,
            '{{ name }}' as name,
            '{{ codes | join(" and ") }}' as codes
        from expressions
        where regexp_matches(text, '\b{{ name }}\b')
            and not regexp_matches(text, '\b({{ codes | join("|") }})\b')
            and (
                not regexp_matches(text, '\b{{ name }}"? *(<[^>]|=|between\b|in\b)')
                or regexp_matches(text, '\b(else|if|not)\b')
            )
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    source,
    'states_pooled' as warning,
    null as subject,
    count(distinct split_part(state, ' (', 1)) as n_records,
    format(
        'the interviews of {} states are pooled as one region, and so as one stock. To part them, '
        || 'give samples `columns: {{ "{{" }}region: ST{{ "}}" }}`; to keep one, `where: ST = 12`.',
        n_records
    ) as message
from {{ ref('int_mrip_trips') }}
inner join {{ ref('base_mrip__settings') }} using (source)
where state != 'unknown' and not list_contains(mapped_names, 'region')
group by source
having n_records > 1
union all
select
    source,
    'non_answer_codes' as warning,
    name as subject,
    1 as n_records,
    format(
        '`columns` and `where` see {0} as the file has it, where {1} stand for no answer. Test for '
        || 'them first, as in `case when {0} < {2} then {0} end`.',
        name, codes, split_part(codes, ' ', 1)
    ) as message
from copied_codes
union all
select
    source,
    'area_sets_habitat' as warning,
    null as subject,
    1 as n_records,
    'in MRIP, `columns: area` replaces the files'' AREA, which becomes habitat. To set area, map '
    || 'area_x instead.' as message
from {{ ref('base_mrip__settings') }}
where list_contains(mapped_names, 'area') and not list_contains(mapped_names, 'area_x')
