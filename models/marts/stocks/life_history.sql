with typed as (
    select * from {{ ref('workspace_stocks') }}
),

built_in as (
    select * from {{ ref('int_built_in_life_history') }}
),

-- Where species files disagree, the source whose name sorts first is used.
from_files as (
    select
        species,
        arg_min(lc_mm, source) as lc_mm,
        arg_min(lm_mm, source) as lm_mm,
        arg_min(alpha_wl, source) filter (where beta_wl is not null) as alpha_wl,
        arg_min(beta_wl, source) filter (where alpha_wl is not null) as beta_wl
    from {{ ref('source_species') }}
    where coalesce(lc_mm, lm_mm, alpha_wl * beta_wl) is not null
    group by species
),

known_species as (
    select species from typed
    union distinct
    select species from built_in
    union distinct
    select species from from_files
)

select
    known_species.species,
    coalesce(typed.m, built_in.m) as m,
    coalesce(typed.max_age_years, built_in.max_age_years) as max_age_years,
    coalesce(typed.linf_mm, built_in.linf_mm) as linf_mm,
    coalesce(typed.k, built_in.k) as k,
    coalesce(typed.t0_years, built_in.t0_years) as t0_years,
    coalesce(typed.lm_mm, built_in.lm_mm, from_files.lm_mm) as lm_mm,
    coalesce(typed.lc_mm, built_in.lc_mm, from_files.lc_mm) as lc_mm,
    case
        when typed.llambda_mm is not null then typed.llambda_mm
        -- The built-in greatest length belongs to the built-in asymptote and life span.
        when typed.linf_mm != built_in.linf_mm then null
        when typed.max_age_years != built_in.max_age_years then null
        else built_in.llambda_mm
    end as llambda_mm,
    case
        when typed.alpha_wl is not null then typed.alpha_wl
        -- An alpha means nothing with another beta.
        when typed.beta_wl != coalesce(built_in.beta_wl, from_files.beta_wl) then null
        else coalesce(built_in.alpha_wl, from_files.alpha_wl)
    end as alpha_wl,
    coalesce(typed.beta_wl, built_in.beta_wl, from_files.beta_wl) as beta_wl,
    case
        when typed.alpha_wl is not null then 'workspace'
        when typed.beta_wl != coalesce(built_in.beta_wl, from_files.beta_wl) then null
        when built_in.alpha_wl is not null then 'built_in'
        when from_files.alpha_wl is not null then 'source'
    end as wl_origin,
    coalesce(typed.length_type, 'unknown') as length_type,
    coalesce(typed.fork_to_total_intercept_mm, 0 * typed.fork_to_total_slope)
        as fork_to_total_intercept_mm,
    typed.fork_to_total_slope,
    coalesce(typed.standard_to_total_intercept_mm, 0 * typed.standard_to_total_slope)
        as standard_to_total_intercept_mm,
    typed.standard_to_total_slope,
    case
        when typed.confidence is not null then typed.confidence
        when coalesce(typed.m, typed.linf_mm, typed.k) is null then built_in.confidence
    end as confidence,
    concat_ws(
        '; ',
        case when typed.species is not null then coalesce(typed.citation, 'workspace') end,
        built_in.citation,
        case when from_files.species is not null then 'species file' end
    ) as citation
from known_species
left join typed on known_species.species = typed.species
left join built_in on known_species.species = built_in.species
left join from_files on known_species.species = from_files.species
