with fitted as (
    select index_name from {{ ref('indices') }}
    where status = 'ok'
),

uncounted as (
    select * from {{ ref('index_dropped_samples') }}
    where reason = 'unknown_catch'
)

select
    source,
    species,
    index_name,
    {{ doubt('index_not_fitted', 'reason', why=status_in_words()) }}
from {{ ref('indices') }}
where status != 'ok'
union all by name
select
    checks.source,
    checks.species,
    index_name,
    -- Three checks were warnings first, and keep those names.
    case check_name
        when 'unknown_catches' then 'index_too_low'
        when 'aliasing' then 'index_confounded'
        when 'stable_choice' then 'index_choice_changed'
        else 'index_' || check_name
    end as code,
    case
        when check_name = 'unknown_catches' then uncounted.n_samples
        when check_name in ('aliasing', 'stable_choice') then 1
    end as n_records,
    if(component in ('presence', 'positive'), component, null) as part,
    {{ figures_of(['value'], {
        'points': '100 * abs(value)', 'detail': 'checks.detail', 'clause': "rtrim(checks.detail, '.')"
    }) }} as figures
from {{ ref('index_checks') }} as checks
inner join fitted using (index_name)
left join uncounted using (index_name)
where not is_passed
union all by name
select
    source,
    species,
    index_name,
    year,
    case
        when status = 'no_positives' then 'index_year_without_catch'
        when estimate is null then 'index_year_missing'
        when status = 'other_area' then 'index_year_of_other_area'
        else 'index_year_rough'
    end as code,
    {{ figures_of(['reason', 'n_samples'], {'why': status_in_words()}) }} as figures
from {{ ref('abundance_index') }}
inner join fitted using (index_name)
where status != 'ok'
