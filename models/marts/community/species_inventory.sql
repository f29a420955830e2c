with records as (
    select
        species,
        is_simulated,
        survey,
        year
    from {{ ref('catches') }}
    inner join {{ ref('samples') }} using (source, sample_id)
    -- Released fish were named by the angler and never seen by the interviewer.
    where survey != 'creel' or number_kept is distinct from 0
),

surveys_run as (
    select
        is_simulated,
        count(distinct survey) as n_surveys_run
    from {{ ref('samples') }}
    group by all
),

by_species as (
    select
        species,
        is_simulated,
        bool_or(survey = 'rvc') as is_in_rvc,
        bool_or(survey = 'trawl') as is_in_trawl,
        bool_or(survey = 'creel') as is_in_creel,
        bool_or(survey = 'reef') as is_in_reef,
        cast(count(distinct survey) as integer) as n_surveys,
        cast(count(*) as integer) as n_positive,
        min(year) as first_year,
        max(year) as last_year
    from records
    group by all
)

select
    species,
    common_name,
    family,
    by_species.* exclude (species, is_simulated),
    n_surveys = n_surveys_run as is_in_every_survey,
    is_simulated
from by_species
inner join {{ ref('species') }} using (species)
inner join surveys_run using (is_simulated)
where taxon_rank = 'species'
