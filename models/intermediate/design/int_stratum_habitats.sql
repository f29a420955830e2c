-- One row per stratum and attribute that divides its survey: the habitat that it falls in.

with strata as (
    select
        frame_key,
        stratum_key,
        json_merge_patch(
            coalesce(other_columns, '{}'),
            json_object(
                'stratum', stratum,
                'habitat', habitat,
                'protected', case when protected then 'inside' when not protected then 'outside' end
            )
        ) as attributes
    from {{ ref('int_design_strata') }}
    where design = 'stratified'
),

stated as (
    select
        frame_key,
        stratum_key,
        entry.key as attribute,
        entry.value ->> '$' as habitat
    from strata
    cross join json_each(attributes) as entry
),

named as (
    select distinct
        frame_key,
        attribute
    from stated
),

-- A stratum that lacks the attribute still holds area and fish, so it is a habitat of its own.
completed as (
    select
        frame_key,
        stratum_key,
        attribute,
        coalesce(stated.habitat, 'unknown') as habitat
    from strata
    inner join named using (frame_key)
    left join stated using (frame_key, stratum_key, attribute)
)

select * exclude (frame_key) from completed
qualify count(distinct habitat) over (partition by frame_key, attribute) > 1
