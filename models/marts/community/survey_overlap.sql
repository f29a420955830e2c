{% set surveys = ['rvc', 'trawl', 'creel', 'reef'] %}

with listed as (
    select
        *,
        unnest(['all', 'rvc', 'trawl', 'creel', 'reef']) as survey,
        unnest([true, is_in_rvc, is_in_trawl, is_in_creel, is_in_reef]) as is_listed
    from {{ ref('species_inventory') }}
)

select
    survey,
    cast(count(*) as integer) as n_species,
    cast(count(distinct family) as integer) as n_families,
    cast(count_if(n_surveys = 1) as integer) as n_unique_species,
    {%- for other in surveys %}
        cast(count_if(is_in_{{ other }}) as integer) as n_also_in_{{ other }},
    {%- endfor %}
    cast(count_if(is_in_every_survey) as integer) as n_in_every_survey,
    is_simulated
from listed
where is_listed
group by all
