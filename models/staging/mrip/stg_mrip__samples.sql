{{ config(materialized='ephemeral') }}

{% set fields = {
    'mode': 'mode_fx', 'area': 'area_x', 'zone': 'area_x', 'habitat': 'area', 'gear': 'gear'
} %}

-- A party has the attributes of its leader's interview, else of its first.
with parties as (
    select
        *,
        count(*) over party as n_anglers,
        sum(round(hours_fished * 1e6)) over party / 1e6 as effort
    from {{ ref('base_mrip__samples') }}
    where rejection is null and not is_skipped
    window party as (partition by source, sample_id)
    qualify row_number() over (party order by id_code != sample_id, id_code) = 1
)

select
    source,
    sample_id,
    parties.date,
    effort,
    n_anglers,
    parties.intsite as site,
    {% for field, code in fields.items() %}
        {{ label_or_code('parties.source', field, 'parties.' ~ code) }} as {{ field }},
    {% endfor %}
    raw.other_columns
from parties
inner join {{ raw_table('mrip', 'samples') }} as raw using (file_id, line)
