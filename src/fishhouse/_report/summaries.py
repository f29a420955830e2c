"""Queries for the tables that are too long to fetch row by row: summed up, or gathered in lists."""

from fishhouse._pipeline.preview.templates import model_sql
from fishhouse._report.specimen_points import SPECIMEN_POINTS

_MAP_CELLS_ACROSS = 42
_MAP_WIDTH_OVER_HEIGHT = 1.4


def _lists(table: str, key: str, order: str, columns: str, where: str = "true") -> str:
    lists = ", ".join(f"list({name} order by {order}) as {name}" for name in columns.split())
    return f"select {key}, {lists} from {table} where {where} group by all order by {key}"


def _in_map_cells(table: str, key: str) -> str:
    """Move each row that has a position to the middle of a cell of its map's grid.

    A map across the 180th meridian counts longitude from 0 to 360. A mistyped position must not
    shrink the rest of a map to a dot, so strays are marked.
    """
    return f"""
        with placed as (
            select * exclude (latitude, longitude), latitude as y,
                if(
                    var_pop((longitude + 360) % 360) over map < var_pop(longitude) over map / 2,
                    (longitude + 360) % 360, longitude
                ) as x
            from {table} where latitude is not null and longitude is not null
            window map as (partition by {key})
        ),
        middles as (
            select {key},
                quantile_disc(x, [0.02, 0.98]) as xs, quantile_disc(y, [0.02, 0.98]) as ys,
                greatest(xs[2] - xs[1], {_MAP_WIDTH_OVER_HEIGHT} * (ys[2] - ys[1]), 0.01) as span,
                span / {_MAP_CELLS_ACROSS} as size
            from placed group by {key}
        )
        select *,
            (floor(x / size) + 0.5) * size as longitude, (floor(y / size) + 0.5) * size as latitude,
            longitude not between xs[1] - span and xs[2] + span
                or latitude not between ys[1] - span and ys[2] + span as is_stray
        from placed join middles using ({key})
    """


_SAMPLES_IN_CELLS = _in_map_cells("sample_richness", "source, region")
_STOCK = "source, region, species"

# The limits of an index that is not fitted here are those of its relative estimate.
_INDEX_YEARS = """
    select 'fitted' as kind, * from abundance_index
    union all by name
    select 'outside' as kind, *,
        relative_estimate / exp(1.96 * sqrt(ln(1 + cv * cv))) as ci_lower,
        relative_estimate * exp(1.96 * sqrt(ln(1 + cv * cv))) as ci_upper
    from outside_indices
    union all by name
    select 'combined' as kind, *, relative_estimate as estimate from combined_index
    order by kind = 'combined', kind, index_name, year
"""

SUMMARIES = {
    "residual_lists": _lists(
        "index_residuals",
        "index_name, component",
        "residual_number",
        "fitted residual",
        "fitted is not null and residual is not null",
    ),
    "residual_cells": f"""
        with scaled as (
            select index_name, component, longitude, latitude,
                (residual - avg(residual) over part) / nullif(stddev(residual) over part, 0) as z
            from index_residuals window part as (partition by index_name, component)
        )
        select index_name, component, longitude, latitude, is_stray,
            count(*) as n_samples, round(avg(z) * sqrt(count(*)), 6) as standard_errors
        from ({_in_map_cells("scaled", "index_name")})
        where z is not null
        group by all order by all
    """,
    "density_lists": _lists(
        "index_density",
        "index_name, year",
        "cell_id",
        "longitude latitude area_km2 density is_extrapolated",
    ),
    "surface_lists": _lists("stock_surfaces", _STOCK, "f, lc_mm", "f lc_mm spr ypr_g is_eumetric"),
    "curve_lists": _lists("stock_curves", f"{_STOCK}, basis", "f", "f lbar_mm spr ypr_g"),
    "cohort_lists": _lists(
        "cohorts", f"{_STOCK}, basis, fishing, f", "age_months", "age_months length_mm biomass_g"
    ),
    "composition_lists": _lists(
        "length_compositions",
        f"{_STOCK}, year, bin_width_mm, length_type, is_simulated",
        "length_mm",
        "length_mm proportion n_fish",
        "proportion is not null",
    ),
    "specimen_points": SPECIMEN_POINTS,
    "index_years": _INDEX_YEARS,
    "index_list": f"""
        with spans as (
            select index_name, kind, source, species, is_simulated,
                min(year) filter (estimate is not null) as first_year,
                max(year) filter (estimate is not null) as last_year, count(estimate) as n_years
            from ({_INDEX_YEARS}) group by all
        )
        select index_name, coalesce(kind, 'fitted') as kind, title, source, species, is_simulated,
            model, nullif(n_samples, 0) as n_samples, first_year, last_year, n_years
        from spans full join indices using (index_name, source, species, is_simulated)
        join ({model_sql("int_index_titles", ref=str)}) using (index_name)
        order by index_order, kind desc, index_name
    """,
    # The table is built only if there are managed stocks.
    "managed_stocks": "from staging.int_managed_stocks",
    "fleet_removals": """
        select source, species, sector, year, is_simulated, sum(removed_kg) / 1000 as catch_t,
            sum(known_kg) / 1000 as known_t,
            bool_and(is_complete and removed_kg is not null) as is_complete
        from removals group by all order by all
    """,
    "nominal_rates": """
        from nominal_cpue where life_stage = 'all' order by source, region, species, year
    """,
    "latest_habitat_use": """
        with chosen as (
            select source, region, first(attribute order by attribute = 'stratum') as attribute
            from (
                select source, region, attribute from habitat_use
                where attribute in ('habitat', 'stratum')
                group by all having count(distinct habitat) > 1
            )
            group by all
        )
        from habitat_use semi join chosen using (source, region, attribute)
        where life_stage in ('all', 'juvenile', 'adult')
        qualify rank() over (partition by source, region order by year desc, period desc) = 1
        order by source, region, species, life_stage, habitat
    """,
    # How much each source has of each species, in its own terms: samples, kilograms or measured.
    "species_sources": """
        with amounts as (
            select source, species, sum(n_positive) as amount
            from nominal_cpue where life_stage = 'all' group by all
            union all
            select source, species, coalesce(sum(public_kg), 0) from landings group by all
            union all
            select source, species, if(design = 'summary', coalesce(n_fish, 0), 0)
            from mean_length where basis = 'actual'
            union all
            select source, species, if(survey is null, number, 0)
            from specimens join sources using (source)
            union all
            select source, species, 0 from current_stock_status
            union all
            select source, species, 0 from recreational_totals
            union all
            select source, species, 0 from indices
            union all
            select source, species, 0 from outside_indices
        )
        select source, species, is_simulated,
            row_number() over (partition by source order by sum(amount) desc, species) as rank
        from amounts join sources using (source)
        where species is not null
        group by source, species, is_simulated, source_order order by species, source_order
    """,
    "source_spans": """
        with years as (
            select source, year, count(*) as n_samples from samples group by all
            union all by name
            select source, year from stock_status
            union all by name
            select source, year from outside_indices
            union all by name
            select source, year from landings
            union all by name
            select source, year from fleets
        )
        select sources.*, sum(years.n_samples) as n_samples,
            min(year) as first_year, max(year) as last_year
        from sources left join years using (source) group by all order by source_order
    """,
    # Reasons that differ only in a quoted id or value are one kind.
    "rejection_counts": """
        select source, file, arg_min(reason, line) as reason, count(*) as n_rows,
            min(line) as first_line
        from rejected_records group by source, file, regexp_replace(reason, '''[^'']*''', '', 'g')
        order by n_rows desc, source, file, first_line
    """,
    # A report is sent around, so it holds no cells of a row that may be confidential.
    "rejected_rows": """
        select * replace (
            if(
                lower(record ->> 'is_confidential')
                    not in ('false', 'no', '0', 'public', 'non-confidential'),
                null, record
            ) as record
        )
        from rejected_records order by source, role, file, line
    """,
    "settings": """
        select sources.given as sources, assessment.given as assessment
        from staging.settings_sources as sources, staging.settings_assessment as assessment
    """,
    "sampled_cells": f"""
        select source, region, longitude, latitude, is_stray, count(*) as n_samples,
            min(year) as first_year, max(year) as last_year,
            avg(n_species) as mean_species, avg(n_taxa) as mean_taxa
        from ({_SAMPLES_IN_CELLS}) group by all order by all
    """,
    # A catch that was not counted says nothing of presence, nor one that was not measured of stage.
    "occupied_cells": f"""
        with catches_seen as (
            select source, sample_id, species, list(life_stage) as stages
            from species_presence group by all
        ),
        outcomes as (
            from catches_seen
            union all
            select distinct source, sample_id, species, []
            from catches anti join catches_seen using (source, sample_id, species)
            where number is null and category is null
        ),
        stages (life_stage, told_by) as (
            values
                ('all', ['all']),
                ('juvenile', ['juvenile', 'adult']),
                ('adult', ['juvenile', 'adult']),
                ('pre_exploited', ['pre_exploited', 'exploited']),
                ('exploited', ['pre_exploited', 'exploited'])
        ),
        counts as (
            select {_STOCK}, life_stage, longitude, latitude,
                count(*) filter (life_stage in stages) as n_seen,
                count(*) filter (not list_has_any(stages, told_by)) as n_unknown,
                count(*) - n_unknown as n_told
            from outcomes join ({_SAMPLES_IN_CELLS}) using (source, sample_id) cross join stages
            group by all
        )
        select {_STOCK}, life_stage,
            list((longitude, latitude, n_seen, n_unknown) order by longitude, latitude) as cells
        from counts group by all having sum(n_told) > 0 order by {_STOCK}
    """,
}
