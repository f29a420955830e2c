"""Invented catches, series and lengths, with a species for each case."""

import json

import numpy as np
import pandas as pd

LIFE = {"linf_mm": 600, "k": 0.15, "t0_years": 0, "m": 0.2, "max_age_years": 30, "lm_mm": 300}
LIFE |= {"lc_mm": 300, "alpha_wl": 1e-5, "beta_wl": 3, "m_cv": 0.03, "k_cv": 0.02, "linf_cv": 0.01}
LIFE |= {"length_type": "fork", "lc_length_type": "fork"}
ROWS = {}
STOCKS = {}
MANAGED = []


def add(file, species, first_year, column, values, **constant):
    """Add a row for each year from the first, but none where the value is None."""
    ROWS.setdefault(file, []).extend(
        {"species": species, "year": year, column: value} | constant
        for year, value in enumerate(values, first_year)
        if value is not None
    )


def landed(species, first_year, tonnes, source="dealers", region="North", sector="trawl"):
    kg = [t and 1000 * t for t in tonnes]
    add(source, species, first_year, "landed_kg", kg, region=region, sector=sector)


def index(name, species, first_year, estimates, cv=0.1, measure="biomass"):
    add(
        "indices",
        species,
        first_year,
        "estimate",
        estimates,
        index_name=name,
        cv=cv,
        measure=measure,
    )


def lengths(species, first_year, means_mm, n_fish, region="North", **life):
    known = {"n_fish": n_fish, "se_mm": 50 / n_fish**0.5, "lc_mm": 300, "region": region}
    add("mean_lengths", species, first_year, "lbar_mm", means_mm, **known)
    STOCKS[species] = {"species": species} | LIFE | life


def manage(name, species, **keys):
    MANAGED.append({"name": name, "species": species} | keys)


# Catch
landed("Gapfish", 2001, [100, 100, None, 100, ""])
manage("gap", "Gapfish", production={}, advice=[{"rule": "p_star"}])
manage("after gap", "Gapfish", catch={"first_year": 2004, "last_year": 2004})
landed("Fleetfish", 2001, [100, 100, 100])
landed("Fleetfish", 2001, [50, None, 50], sector="line")
landed("Fleetfish", 2001, [1], region="South")
manage("fleets", "Fleetfish")
manage("south", "Fleetfish", catch={"regions": ["South"]})
landed("Relayfish", 2001, [10, 20])
landed("Relayfish", 2002, [21, 30], source="logbooks")
manage("relay", "Relayfish")
manage("logged", "Relayfish", catch={"sources": ["logbooks"]})
landed("Endfish", 2001, [100, 100, 100])
landed("Endfish", 2001, [50], sector="line")
manage("ended", "Endfish", catch={"first_year": 2003})
landed("Blankfish", 2001, [100, 100, 100])
landed("Blankfish", 2001, [50, ""], sector="line")
manage("blank", "Blankfish")
landed("Secretfish", 2001, [100, 100])
landed("Secretfish", 2001, [""], sector="line")
manage("secret", "Secretfish")
# The same catch under two spellings of its regions.
landed("Statefish", 2001, [10], region="GEORGIA")
landed("Statefish", 2001, [20], region="ALABAMA")
landed("Statefish", 2001, [11, 12], region="Georgia", source="logbooks")
landed("Statefish", 2001, [21, 22], region="Alabama", source="logbooks")
manage("states", "Statefish", catch={"regions": ["GEORGIA", "Alabama"], "last_year": 2001})
manage("respelt", "Statefish")
for source in ("dealers", "logbooks", "tickets"):
    landed("Thricefish", 2001, [10], source=source)
manage("thrice", "Thricefish", catch={"sources": ["logbooks", "tickets"]})

# A trip a wave stands for 100. In 2020 each kept one fish of 2 kg and released three, and in 2021
# the fishery was closed.
for year, kept in ((2020, 1), (2021, 0)):
    for wave, site in np.ndindex(6, 2):
        key = {"ID_CODE": f"10001{year}{2 * wave + 2:02}11{site:03}", "YEAR": year}
        trip = {"LEADER": key["ID_CODE"], "WAVE": wave + 1, "HRSF": 4, "ST": 12, "SUB_REG": 7}
        trip |= {"MODE_FX": 7, "AREA_X": 5, "WP_INT": 50, "VAR_ID": wave, "PSU_ID": site}
        fish = {"CLAIM_UNADJ": kept, "HARVEST_UNADJ": 0, "WP_CATCH": 50}
        fish |= {"RELEASE_UNADJ": 3, "LANDING": kept, "RELEASE": 3, "TOT_CAT": kept + 3}
        ROWS.setdefault("trips", []).append(key | trip)
        for name in ("VERMILION SNAPPER", "LANE SNAPPER"):
            ROWS.setdefault("caught", []).append(key | fish | {"COMMON": name, "WGT_AB1": 2 * kept})
landed("Rhomboplites aurorubens", 2020, [5, 5], sector="commercial")
manage("angled", "vermilion snapper", catch={"release_mortality": 0.25})
manage("small", "vermilion snapper", catch={"release_mortality": 0.25, "released_weight_kg": 0.5})
manage("unharmed", "vermilion snapper")
landed("lane snapper", 2020, [5, 5], region="Texas", sector="recreational")
manage("texan", "lane snapper", catch={"release_mortality": 0.25, "released_weight_kg": 0.5})

# Rules. The index has no 2017, and the reference length is 0.75 x 300 + 0.25 x 600 = 375 mm.
landed("Rulefish", 2015, [100, 120, 80, 90, 100, 110])
index("ruled", "Rulefish", 2015, [1, 2, None, 4, 5, 4])
index("counted", "Rulefish", 2012, [9, 9, 9, 9, 1], measure="numbers")
lengths("Rulefish", 2018, [390, 360, 400], 500)
RULES = [
    {"rule": "rfb", "previous_t": 100},
    {"rule": "rb", "previous_t": 100},
    {"rule": "chr", "previous_t": 100},
    {"name": "low", "rule": "rb", "previous_t": 100, "trigger": 8},
    {"name": "long", "rule": "rfb", "previous_t": 100, "reference_length_mm": 500},
    {"name": "old", "rule": "rb", "previous_t": 100, "index": "counted"},
    {"name": "never", "rule": "chr", "previous_t": 100, "reference_length_mm": 500},
    {"name": "first", "rule": "rb"},
]
manage("ruled", "Rulefish", indices=["ruled", "counted"], advice=RULES)
manage("dated", "Rulefish", indices=["counted"], advice=[{"rule": "rb", "previous_t": 100}])
manage("bare", "Fleetfish", advice=[{"rule": "rfb", "previous_t": 1}, {"rule": "survey_biomass"}])
index("thin", "Thinfish", 2015, [1, 1, 1, 1, 1])
lengths("Thinfish", 2018, [390], 500)
lengths("Thinfish", 2019, [450], 4)
manage("thin", "Thinfish", advice=RULES[:2])
index("biennial", "Skipfish", 2014, [1, None, 1, None, 1, None, 1])
manage("skips", "Skipfish", advice=RULES[:2])
for name in ("traps", "lines"):
    index(name, "Poolfish", 2015, [5, 4, 5, 4, 5], measure="numbers")
manage("pool", "Poolfish", indices=["pooled", "traps"], advice=[{"rule": "rb", "previous_t": 1}])

# A survey of 1,000 km2 with 20 fish of 640 g a km2, and as many too small to catch.
ROWS["strata"] = [{"stratum": "shelf", "area_km2": 1000}]
for tow, n in enumerate([8, 12, 10, 10]):
    key = {"sample_id": tow, "species": "Towfish"}
    sample = {"sample_id": tow, "year": 2020, "stratum": "shelf", "effort": 0.5}
    ROWS.setdefault("tows", []).append(sample)
    ROWS.setdefault("towed", []).append(key | {"number": 2 * n})
    ROWS.setdefault("measured", []).extend(
        key | {"length_mm": mm, "number": n} for mm in (100, 400)
    )
STOCKS["Towfish"] = {"species": "Towfish"} | LIFE
SURVEY_RULES = [{"rule": "survey_biomass"}, {"name": "wide", "rule": "survey_biomass", "sigma": 1}]
manage("towed", "Towfish", advice=SURVEY_RULES)

# Lengths: 412 mm is light fishing, 347 heavy, and 321 very heavy.
lengths("Manyfish", 2020, [347], 3700)
lengths("Manyfish", 2020, [412], 400, region="South")
lengths("Somefish", 2020, [321], 40)
lengths("Fivefish", 2020, [310], 5)
lengths("Bigfish", 2020, [412], 2000)
lengths("Edgefish", 2020, [376], 300, m_cv=0.3)
lengths("Adultfish", 2020, [347], 2000)
OFFICIAL = {"year": 2017, "b_over_bmsy": 1.8, "citation": "An assessment"}
manage("adults", "Adultfish", lengths={"reach_adults": True}, official=OFFICIAL)
lengths("Agelessfish", 2020, [347], 2000, max_age_years=None)
manage("unaged", "Agelessfish")

# Trends
TEN = np.arange(10)
index("down", "Downfish", 2011, 0.9**TEN)
index("long ago", "Downfish", 1991, 1.2**TEN, cv=0.01)
index("noisy", "Noisyfish", 2011, 0.9**TEN, cv=1.5)
index("jumpy", "Jumpyfish", 2011, 0.95**TEN * np.tile([0.5, 2], 5), cv=0.01)
index("low", "Lowfish", 2001, [5] * 10 + [1] * 10, cv=0.05)
index("inshore", "Splitfish", 2011, 0.9**TEN, cv=0.05)
index("offshore", "Splitfish", 2011, 1.1**TEN)
index("short", "Shortfish", 2018, [3, 2, 1])
index("gone", "Gonefish", 2013, [8, 7, 5, 3, 2, 1, 0, 0])

# Series that differ only by chance: a trend should be found in one of twenty.
N_LEVEL_SERIES = 400
for number, logs in enumerate(np.random.default_rng(1).normal(0, 0.3, (N_LEVEL_SERIES, 10))):
    index(f"level {number}", f"Level {number}", 2011, np.exp(logs), cv=0.15)

SPEC = {
    "sources": [
        {"name": "dealers", "format": "landings", "landings": "dealers.csv"},
        {"name": "logbooks", "format": "landings", "landings": "logbooks.csv"},
        {"name": "tickets", "format": "landings", "landings": "tickets.csv"},
        {"name": "anglers", "format": "mrip", "samples": "trips.csv", "catches": "caught.csv"}
        | {"simulated": True},
        {"name": "series", "format": "summaries", "length_type": "fork"}
        | {"indices": "indices.csv", "mean_lengths": "mean_lengths.csv"},
        {"name": "trawl", "format": "tables", "survey": "trawl", "length_type": "fork"}
        | {"samples": "tows.csv", "catches": "towed.csv", "lengths": "measured.csv"}
        | {"strata": "strata.csv", "simulated": True},
    ],
    "stocks": [*STOCKS.values()],
    "combined_indices": [{"name": "pooled", "indices": ["traps", "lines"]}],
    "managed_stocks": MANAGED,
}
FILES = {f"{name}.csv": pd.DataFrame(rows).to_csv(index=False) for name, rows in ROWS.items()}
FILES["fishhouse.yml"] = json.dumps(SPEC, indent=1)
