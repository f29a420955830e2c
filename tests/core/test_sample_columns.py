"""What a file, a mapping or a table of covariates says of a sample reaches it, or is warned of."""

import pytest
from covariate_cases import FILES, LEAST, VALUES

from support import query

# What each format works out for itself, even from its least file.
WORKED_OUT = {
    "tables": set(),
    "rvc": {"psu_id"},
    "reef": set(),
    "everglades_creel": {"site"},
    "datras": {"period"},
    "mrip": {"region", "n_anglers"},
}
# The AREA of MRIP's own files is a kind of water. It becomes habitat, and AREA_X gives area.
OTHER_MEANING = {"mrip": {"area", "habitat"}}


def unused(select, source):
    [held] = select(", ".join(f"{name}::varchar" for name in VALUES), "samples", source)
    return {name for name, text in zip(VALUES, held, strict=True) if text != VALUES[name]}


def test_the_cases_hold_every_column_that_a_file_could_give(cases):
    columns = {name for name, *_ in query(cases, "describe samples")}
    assert columns - VALUES.keys() == {
        *("source", "survey", "is_simulated", "effort_unit", "has_family_only_catch"),
        *("sample_id", "date", "year", "month", "effort", "other_columns"),
    }


@pytest.mark.parametrize("format_name", LEAST)
def test_a_mapped_column_overrules_the_format(select, warned, format_name):
    source = f"{format_name}_mapped"
    is_warned_of = ("area_sets_habitat", source) in warned(source)
    assert unused(select, source) == ({"area"} if is_warned_of else set())


@pytest.mark.parametrize("format_name", LEAST)
def test_a_files_own_column_fills_what_the_format_lacks(select, format_name):
    expected = WORKED_OUT[format_name] | OTHER_MEANING.get(format_name, set())
    assert unused(select, f"{format_name}_own") == expected


@pytest.mark.parametrize("format_name", LEAST)
def test_a_covariate_fills_what_the_format_lacks_or_is_warned_of(select, warned, format_name):
    source = f"{format_name}_joined"
    named = {subject for warning, subject in warned(source) if warning == "column_not_used"}
    assert unused(select, source) == named == WORKED_OUT[format_name]


@pytest.mark.parametrize("format_name", LEAST)
def test_every_format_takes_a_grid_and_a_repeated_cell_counts_once(select, format_name):
    columns = "cell_id, longitude, area_km2, other_columns ->> 'depth'"
    cells = select(columns, "grid_cells", f"{format_name}_joined")
    assert cells == [(1, -80, 4, "9"), (2, -81, 2, "7")]


def test_tables_of_covariates_are_joined_each_by_its_own_key(select):
    columns = (
        "sample_id, latitude, depth_m, other_columns ->> 'cover', other_columns ->> 'salinity'"
    )
    assert select(columns, "samples", "joined") == [
        ("1", 25.1, 5, "grass", "30"),
        ("2", 25.2, 8, "sand", None),
        ("3", 25.1, 6, "grass", "31"),
        ("4", 25.2, 8, "sand", "35"),
        ("5", None, None, None, "36"),
    ]
    assert select("line, reason", "rejected_records", "joined") == [(4, "site is missing")]


def test_samples_without_a_match_and_covariates_overruled_are_counted(select, warned):
    assert select("warning, subject, n_records", "warnings", "joined") == [
        ("column_not_used", "depth_m", 1),
        ("no_covariates", "salinity.csv by site, year", 1),
        ("no_covariates", "sites.csv by site", 1),
    ]
    message = warned("joined")["no_covariates", "salinity.csv by site, year"]
    assert "site = B, year = 2019" in message


def test_an_index_can_use_a_joined_column(cases):
    sql = "select estimate from abundance_index where index_name = 'by_cover' order by year"
    (first,), (second,) = query(cases, sql)
    assert second / first == pytest.approx(2)
    assert query(cases, "select n_samples from indices where index_name = 'by_cover'") == [(4,)]


def test_a_repeated_key_stops_the_build(refusals):
    spec = """
        sources:
          - name: joined
            format: tables
            survey: creel
            samples: visits.csv
            covariates: {files: salinity.csv, by: site, columns: {site: station}}
        """
    files = {name: FILES[name] for name in ("visits.csv", "salinity.csv")}
    [message] = refusals("covariate_keys_are_unique", files | {"fishhouse.yml": spec})
    expected = "site = A is given more than once (salinity.csv, line 2 and salinity.csv, line 3)"
    assert expected in message
