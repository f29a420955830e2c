"""Small invented sources on which a length method could give a plausible wrong number."""

import numpy as np
import pandas as pd
from stock_examples import rounded_by_divers, simulated_lengths

GRAY = "Lutjanus griseus"
SOURCES: dict[str, dict] = {}
FILES: dict[str, str] = {}


def add_source(name, samples, catches, lengths, strata=None, **keys):
    tables = {"samples": samples, "catches": catches, "lengths": lengths, "strata": strata}
    SOURCES[name] = {"name": name, "format": "tables", "survey": "trawl", "simulated": True} | keys
    for role, rows in tables.items():
        if rows is not None:
            table = pd.DataFrame(rows)
            if role in ("catches", "lengths") and "species" not in table:
                table["species"] = GRAY
            SOURCES[name][role] = f"{name}_{role}.csv"
            FILES[f"{name}_{role}.csv"] = table.to_csv(index=False)


def tows(strata, year=2020, **columns):
    return [
        {"sample_id": f"{year}{stratum}{tow}", "year": year, "stratum": stratum, "effort": 0.02}
        | columns
        for stratum in strata
        for tow in range(6)
    ]


def rows(samples, **columns):
    return [{"sample_id": sample["sample_id"], **columns} for sample in samples]


# Two equal strata with 20 fish a tow: those of A are about 272 mm long, and those of B 422 mm.
A, B = tows("A"), tows("B")
STRATA = {"stratum": ["A", "B"], "area_km2": 100}
IN_A, IN_B = (
    [
        {"sample_id": tow["sample_id"], "length_mm": mm + 5 * (at % 2), "number": 20}
        for at, tow in enumerate(stratum)
    ]
    for stratum, mm in ((A, 270), (B, 420))
)
add_source("all_measured", A + B, rows(A + B, number=20), IN_A + IN_B, STRATA)
add_source("part_measured", A + B, rows(A + B, number=20), IN_A + IN_B[:2], STRATA)
add_source("none_in_b", A + B, rows(A + B, number=20), IN_A, STRATA)
add_source("by_the_hour", A + B, rows(A + B, number=20), IN_A + IN_B, STRATA, effort_unit="hour")
KG_OF_200 = [200 * 3.05e-5 * mm**2.881 / 1000 for mm in (420, 425) * 3]
WEIGHED = [row | {"weight_kg": kg} for row, kg in zip(rows(B), KG_OF_200, strict=True)]
add_source("weighed_only", A + B, rows(A, number=200) + WEIGHED, IN_A + IN_B[:4], STRATA)

SORTED = rows(A, subsample="small", number=190) + rows(A, subsample="large", number=10)
SMALL = rows(A, subsample="small", length_mm=280, number=10)
LARGE = rows(A, subsample="large", length_mm=480, number=10)
add_source("size_classes", A, SORTED, SMALL + LARGE, STRATA)
add_source("small_not_measured", A, SORTED, LARGE, STRATA)
add_source("divers_classes", A, SORTED, SMALL + LARGE, STRATA, survey="rvc")
add_source("divers_large", A, SORTED, LARGE, STRATA, survey="rvc")

# The same fish, in total length and then in standard length.
YEARS = tows("A", 2019) + tows("A", 2020)
TYPED = [
    row
    for year, kind, ratio in ((2019, "total", 1), (2020, "standard", 0.8))
    for mm in (280, 340, 400)
    for row in rows(tows("A", year), length_mm=mm * ratio, number=3, length_type=kind)
]
for name in ("two_types", "two_types_converted"):
    add_source(name, YEARS, rows(YEARS, number=9), TYPED, STRATA)

# Unequal weights make a mean of equal lengths differ from them in its last bits.
UNEVEN = {"stratum": ["A", "B"], "area_km2": [12.94, 0.77]}
for name, mm in (("all_at_lc", 250), ("all_above_lc", 350)):
    thirds = rows(A[:4] + B[:1], number=0.333)
    add_source(name, A + B, thirds, [row | {"length_mm": mm} for row in thirds], UNEVEN)


def ragged_tows():
    """Uneven effort, catches and subsamples, and a third of the catches with no lengths."""
    rng = np.random.default_rng(1)
    samples = pd.DataFrame({"sample_id": range(45), "year": 2020, "stratum": [*"ABC"] * 15})
    samples["effort"] = rng.uniform(0.01, 0.04, 45).round(3)
    samples["number"] = rng.poisson(30, 45) * (rng.random(45) < 0.8)
    measured = samples[(samples.number > 0) & (rng.random(45) < 0.65)]
    lengths = measured.loc[measured.index.repeat(rng.integers(3, 12, len(measured)))]
    typical_mm = lengths.stratum.map({"A": 230, "B": 280, "C": 380})
    lengths = lengths.assign(length_mm=(typical_mm + rng.normal(0, 40, len(lengths))).round(-1))
    return samples, lengths[["sample_id", "length_mm"]]


RAGGED, RAGGED_LENGTHS = ragged_tows()
RAGGED_AREAS = {"A": 50, "B": 120, "C": 30}
add_source(
    "ragged",
    RAGGED.drop(columns="number"),
    RAGGED[["sample_id", "number"]],
    RAGGED_LENGTHS,
    {"stratum": [*RAGGED_AREAS], "area_km2": [*RAGGED_AREAS.values()]},
)


def dives(z=1.2):
    """Fourteen years at F = z - 0.3, sized by divers who round, in Florida and in Puerto Rico."""
    rng = np.random.default_rng(2)
    fish = pd.DataFrame({"year": np.repeat(range(1987, 2001), 1500)})
    fish["length_mm"] = rounded_by_divers(rng, simulated_lengths(rng, z, len(fish), 190))
    fish["dive"] = rng.integers(0, 20, len(fish))
    fish["sample_id"] = fish.year * 100 + fish.dive
    samples = fish.drop_duplicates("sample_id")
    is_in_florida = samples.dive < 16
    samples = samples[["sample_id", "year"]].assign(
        effort=1,
        region=np.where(is_in_florida, "dry tortugas", "rico"),
        latitude=np.where(is_in_florida, 24.6, 18.0),
        longitude=np.where(is_in_florida, -81.5, -66.5),
    )
    lengths = fish.groupby(["sample_id", "length_mm"]).size().reset_index(name="number")
    return samples, lengths.groupby("sample_id", as_index=False).number.sum(), lengths


for name in ("rounded", "rounded_converted"):
    add_source(name, *dives(), survey="rvc", length_type="fork")
add_source("coarse", *dives(z=2.0), survey="rvc", length_type="fork")

# Invented species, so that no other source is compared with these.
BINNED, ROVING = "Exemplum classium", "Exemplum vagans"
OWN_LIFE = {"length_type": "fork", "m": 0.3, "linf_mm": 722.3, "k": 0.136, "t0_years": -0.663}
OWN_LIFE |= {"max_age_years": 10, "llambda_mm": 556.2, "lm_mm": 233, "lc_mm": 250}
OWN_LIFE |= {"alpha_wl": 3.05e-5, "beta_wl": 2.881}


def add_trips(name, species, z, written=np.round, raised=1, keys=None, **columns):
    """Sixty trips with 20 fish measured on each. `z`, `raised` and the columns may vary by trip."""
    rng = np.random.default_rng(3)
    trips = pd.DataFrame({"sample_id": range(60), "year": 2020, "effort": 4, **columns})
    lengths = [
        {"sample_id": trip, "species": species, "length_mm": mm}
        for trip, own_z in enumerate(np.broadcast_to(z, 60))
        for mm in written(simulated_lengths(rng, own_z, 20, 250))
    ]
    catches = trips[["sample_id"]].assign(species=species, number=20 * np.asarray(raised))
    keys = {"survey": "creel", "length_type": "fork"} | (keys or {})
    add_source(
        name,
        trips,
        catches,
        pd.DataFrame(lengths).value_counts().rename("number").reset_index(),
        **keys,
    )


WRITTEN = {
    "lower": (lambda mm: mm // 50 * 50, {"width_mm": 50}),
    "middle": (lambda mm: mm // 20 * 20 + 10, {"width_mm": 20, "length_is": "middle"}),
    "open": (lambda mm: np.minimum(mm.round(), 400), {"plus_from_mm": 400}),
    "both": (lambda mm: np.minimum(mm // 50 * 50, 400), {"width_mm": 50, "plus_from_mm": 400}),
}
add_trips("exact", BINNED, 0.8)
add_trips("exact_told", BINNED, 0.8, keys={"length_classes": {"width_mm": 50}})
for name, (written, classes) in WRITTEN.items():
    add_trips(name, BINNED, 0.8, written)
    add_trips(f"{name}_told", BINNED, 0.8, written, keys={"length_classes": classes})

IS_LAST, IS_OUTER = np.arange(60) == 59, np.arange(60) >= 40
add_trips("heavy_trip", ROVING, np.where(IS_LAST, 0.1, 2.0), raised=np.where(IS_LAST, 600, 1))
add_trips("by_depth", ROVING, np.where(IS_OUTER, 0.35, 3.0), depth_m=np.arange(60))
add_trips(
    "by_area", ROVING, np.where(IS_OUTER, 0.35, 3.0), habitat=np.where(IS_OUTER, "Offshore", "bay")
)
add_trips(
    "no_fall", ROVING, 2.0, depth_m=np.arange(60), habitat=np.where(IS_OUTER, "Offshore", "bay")
)
# Mortality rose over the years as the samples moved inshore, which is no fall with depth.
IS_EARLY = np.arange(60) < 30
add_trips(
    "moved_inshore",
    ROVING,
    np.where(IS_EARLY, 0.5, 2.0),
    year=np.where(IS_EARLY, 2010, 2011),
    depth_m=np.where(np.arange(60) % 30 < np.where(IS_EARLY, 15, 5), 40, 5),
)

# One life history under many names, with mean lengths from heavily to lightly fished.
SWEEP_MM = {f"Exemplum {mm}": mm for mm in range(270, 400, 5)}
SOURCES["sweep"] = {"name": "sweep", "format": "summaries", "length_type": "fork"}
SOURCES["sweep"]["mean_lengths"] = "sweep.csv"
FILES["sweep.csv"] = "species,year,lbar_mm,se_mm\n" + "".join(
    f"{species},2020,{mm},3\n" for species, mm in SWEEP_MM.items()
)

FOUR = tows("A")[:4]
add_source(
    "own_file",
    FOUR,
    rows(FOUR, species="yellowtail snapper", number=1) + rows(FOUR, species="cod", number=1),
    [
        {"sample_id": tow["sample_id"], "species": species, "length_mm": mm}
        for tow, mm in zip(FOUR, (270, 280, 290, 350), strict=True)
        for species in ("yellowtail snapper", "cod")
    ],
    STRATA,
    species="own_file_species.csv",
)
SOURCES["weighted"] = {"name": "weighted", "format": "mrip", "simulated": True} | {
    role: f"{name}_20221.csv"
    for role, name in (("samples", "trip"), ("catches", "catch"), ("lengths", "size"))
}
SOURCES["means"] = {"name": "means", "format": "summaries", "mean_lengths": "mean_lengths.csv"}
FILES |= {
    "own_file_species.csv": """
        species,lc_mm,lm_mm,alpha_wl,beta_wl
        yellowtail snapper,260,300,,
        cod,,,0.0148,3
    """,
    "trip_20221.csv": """
        strat_id,psu_id,var_id,ID_CODE,LEADER,PRT_CODE,HRSF,CNTRBTRS,MODE_FX,AREA_X,ST,month,wp_int
        S,S1,S,1000120220111001,1000120220111001,1000120220111001,4,1,3,5,12,01,9000
        C,C1,C,1000220220113001,1000220220113001,1000220220113001,4,1,5,4,12,01,100
    """,
    "catch_20221.csv": """
        strat_id,psu_id,var_id,ID_CODE,common,CLAIM_UNADJ,HARVEST_UNADJ,RELEASE_UNADJ,tot_cat,wp_catch
        S,S1,S,1000120220111001,GRAY SNAPPER,1,0,0,1,9000
        C,C1,C,1000220220113001,GRAY SNAPPER,10,0,0,10,100
    """,
    "size_20221.csv": """
        ID_CODE,common,LNGTH,lngth_imp,wp_size
        1000120220111001,GRAY SNAPPER,260,0,9000
        1000220220113001,GRAY SNAPPER,400,0,1000
    """,
    "mean_lengths.csv": """
        species,year,basis,lbar_mm,se_mm,n_fish,f
        gray snapper,2010,actual,300,3,200,
        yellowtail snapper,2010,legal,340,2,20,
        gag,2005,actual,600,9,40,
        spotted seatrout,1995,legal,450,5,90,
        hogfish,2019,legal,430,4,60,
        Nassau grouper,2003,actual,,,,0.1
    """,
}
SCENARIOS = [
    {"name": "inches", "species": "gag", "lc_mm": 20},
    {"name": "centimetres", "species": "gag", "lc_mm": 51},
    {"name": "millimetres", "lc_mm": 400},
    {"name": "unsaid", "species": ROVING, "lc_mm": 300},
    {"name": "in total length", "species": ROVING, "lc_mm": 300, "lc_length_type": "total"},
]
CVS = {"m_cv": 0.2, "k_cv": 0.1, "linf_cv": 0.05}
STOCKS = [
    *({"species": species, **OWN_LIFE, **CVS} for species in SWEEP_MM),
    {"species": BINNED, **OWN_LIFE},
    {"species": ROVING, **OWN_LIFE, "lm_mm": 300}
    | {"lc_mm": 300, "lc_length_type": "total", "fork_to_total_slope": 1.2},
    {"species": GRAY, "source": "all_at_lc", "lc_mm": 250},
    {"species": GRAY, "source": "ragged", "lc_mm": 250, "lm_mm": 300},
    {"species": GRAY, "source": "two_types_converted", "length_type": "total"}
    | {"standard_to_total_slope": 1.25},
    {"species": GRAY, "source": "rounded_converted", "length_type": "fork"}
    | {"fork_to_total_slope": 1.1},
    {"species": GRAY, "region": "rico", "m": 0.4, "lm_mm": 280, "size_limit_mm": {1995: 330}},
    {"species": GRAY, "source": "rounded_converted", "region": "rico", "m": 0.5},
    {"species": "hogfish", "source": "means", "size_limit_mm": {2017: 406}, "m_cv": 0.2},
    {"species": "Nassau grouper", "lc_mm": 400},
]
