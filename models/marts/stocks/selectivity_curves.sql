select
    fits.*,
    pooled.n_years,
    pooled.n_fish,
    pooled.n_fish < {{ setting('assessment.min_fish', 'integer') }} as has_few_fish,
    pooled.is_simulated
from {{ ref('stock_selectivity') }} as fits
inner join {{ ref('int_pooled_lengths') }} as pooled using (source, region, species)
