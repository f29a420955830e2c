select
    fits.*,
    pooled.n_years,
    pooled.n_fish,
    -- Spread lengths add up to their fish only to within rounding.
    round(pooled.n_fish, 6) < {{ setting('assessment.min_fish', 'integer') }} as has_few_fish,
    pooled.is_simulated
from {{ ref('stock_selectivity') }} as fits
inner join {{ ref('int_pooled_lengths') }} as pooled using (source, region, species)
