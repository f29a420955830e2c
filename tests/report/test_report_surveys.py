"""From a survey's rows to its figures and tables, with no warehouse."""

from report_cases import a_doubt

from fishhouse._catalog import declared_tables
from fishhouse._report.doubts import with_footnotes
from fishhouse._report.figures.maps import richness_figure
from fishhouse._report.pages.species_surveys import estimate_blocks, nominal_blocks

UNITS = {"abundance": "number", "biomass": "kg", "density": "number per hour"}


def row_of(table_name, **values):
    [table] = (table for table in declared_tables() if table.name == table_name)
    shared = {"source": "trawl", "region": "all", "life_stage": "all", "status": "ok", "doubts": []}
    return dict.fromkeys(column.name for column in table.columns) | shared | values


def estimate(year, value, metric="density", season="", **values):
    about = {"year": year, "period": f"{year}{season}", "metric": metric, "n_samples": 100}
    about |= {"estimate": value, "unit": UNITS[metric], "design": "stratified"}
    return row_of("survey_estimates", **about | values)


def shown(*rows):
    drawn, table = estimate_blocks("Cod", rows, is_drawn=True)
    return [figure.chart for figure in drawn.figures], with_footnotes(table)


def test_a_survey_that_only_weighs_its_catch_counts_all_its_samples():
    uncounted = {"n_samples": 60, "n_unknown": 40, "doubts": [a_doubt("no_estimate")]}
    _, table = shown(estimate(2003, None, "abundance", **uncounted), estimate(2003, 9, "biomass"))
    assert table.rows[0][1] == "100" and not table.notes


def test_what_an_estimate_leaves_out_is_said_in_its_figure_and_beside_its_row():
    doubted = estimate(
        2004, 2, doubts=[a_doubt("area_unsampled", "16% is left out.", severity="caution")]
    )
    [chart], table = shown(estimate(2003, 1), doubted)
    assert [row[0].marks for row in table.rows] == ["", "a"]
    assert chart.notes == ["Caveats: area unsampled."]
    assert [note.text for note in table.notes] == ["(a)\xa016% is left out."]


def test_each_season_is_a_series_of_its_own():
    seasons = {" Q1": 10, " Q3": 50}
    [chart], _ = shown(
        *(estimate(y, v, season=s) for y in (2004, 2005) for s, v in seasons.items())
    )
    lines = {line.label: line.y.tolist() for line in chart.layers}
    assert lines == {"Survey Q1": [10, 10], "Survey Q3": [50, 50]}


def test_biomass_has_a_figure_in_tonnes_beside_that_of_density():
    weights = (estimate(2003, 4e6, "biomass"), estimate(2004, 5e6, "biomass"))
    (density, biomass), _ = shown(estimate(2003, 1), estimate(2004, 2), *weights)
    assert (density.y.label, biomass.y.label) == ("Number per hour", "Biomass (tonnes)")
    assert biomass.layers[0].y.tolist() == [4000, 5000]


def test_a_nominal_rate_led_by_short_trips_says_so_and_gives_the_other_rate():
    rate = {"effort_unit": "hour", "n_samples": 50, "n_positive": 9, "cpue": 8, "cpue_ratio": 2}
    rows = [
        row_of("nominal_cpue", year=year, doubts=doubts, **rate)
        for year, doubts in {2001: [], 2002: [a_doubt("led_by_short_sample")]}.items()
    ]
    _, table = nominal_blocks("Snook", rows, is_drawn=True)
    table = with_footnotes(table)
    assert (table.rows[1][0].marks, table.rows[1][-1]) == ("a", "2.00")


def test_richness_counts_every_name_where_few_are_known_species():
    cell = {"latitude": 56, "is_stray": False, "first_year": 2005, "last_year": 2005}

    def classes(mean_species):
        cells = [cell | {"longitude": 3, "mean_species": mean_species, "mean_taxa": 20}]
        [figure] = richness_figure("", "ices", cells, False)
        return figure.chart.title, figure.chart.panels[0].layers[1].label

    assert classes(19) == ("ices: species per sample", "Up to 19")
    assert classes(3) == ("ices: taxa per sample", "Up to 20")
