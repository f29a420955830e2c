"""Invented fish, with a source for each case."""

from itertools import cycle
from pathlib import Path

import pandas as pd

FIXTURES = Path(__file__).parent / "fixtures"

WORKSPACE = """
    sources:
      - name: survey
        format: tables
        survey: trawl
        samples: tows.csv
        catches: catches.csv
        lengths: lengths.csv
        strata: strata.csv
        specimens: aged.csv
        max_rejected_share: 0.5
      - name: study
        format: tables
        length_type: fork
        specimens: {files: study.csv, columns: {weight_kg: weight_g / 1000}}
        codes: {sex: {1: male, 2: female}, is_mature: {spent: mature}}
      - {name: lake_means, format: summaries, length_type: fork, mean_lengths: lake_means.csv}
      - {name: slips, format: tables, specimens: slips.csv, max_rejected_share: 0.5}
      - {name: two_ways, format: tables, specimens: two_ways.csv, codes: {is_mature: {2: mature}}}
      - {name: ices, format: datras, samples: exchange.csv, codes: {maturity: {II: immature}}}
      - {name: wide, format: datras, samples: wide.csv, length_classes: {width_mm: 10}}
      - {name: ices_unreadable, format: datras, samples: unreadable.csv}
      - {name: zones, format: tables, length_type: fork, specimens: zones.csv, simulated: true}
    ages: {spawning_months: [1, 2, 3]}
    stocks:
      - {species: cod, source: survey, length_bin_mm: 20}
      - {species: perch, life_history_from: study, m: 0.1, lc_mm: 200, spawning_months: 6}
    managed_stocks: [{name: lake, species: perch}]
"""

_HAUL = "RecordType,Survey,Quarter,Country,Ship,Gear,StNo,HaulNo,Year"
_HAULS_AND_LENGTHS = f"""\
{_HAUL},Month,Day,HaulDur,HaulVal,DataType
HH,T,1,XX,A,GOV,1,1,2010,3,1,30,V,R
HH,T,1,XX,A,GOV,1,2,2010,1,2,30,I,R
{_HAUL},SubFactor,LngtCode,LngtClass,HLNoAtLngt,ValidAphiaID
HL,T,1,XX,A,GOV,1,1,2010,1,1,20,3,7
HL,T,1,XX,A,GOV,1,1,2010,2,1,40,0.5,7
"""
_AGES = f"""\
{_HAUL},LngtCode,LngtClass,Sex,Maturity,PlusGr,AgeRings,CANoAtLngt,IndWgt,ValidAphiaID
CA,T,1,XX,A,GOV,1,1,2010,1,20,F,61,-9,1,1,80,7
CA,T,1,XX,A,GOV,1,2,2010,1,40,M,Bb,+,5,2,1200,7
CA,T,3,XX,A,GOV,-9,-9,2010,0,105,U,65,-9,0,1,-9,7
CA,T,1,XX,A,GOV,1,1,2010,.,97,B,II,-9,-9,1,0,8
CA,T,1,XX,A,GOV,1,1,2010,1,20,F,61,-9,999,1,80,7
CA,T,1,XX,A,GOV,1,1,2010,x,20,F,61,-9,1,1,80,7
CA,T,1,XX,A,GOV,1,1,2010,1,20,F,61,-9,1,1e300,80,7
CA,T,1,XX,A
"""


def _study():
    """R's fish, with sex and maturity written in every way."""
    fish = pd.read_csv(FIXTURES / "simulated_fish.csv")
    words = {1: cycle(["yes", "TRUE", "1", "Mature", "spent"]), 0: cycle(["No", "FALSE", "0"])}
    sexes = cycle(["F", "m", "Female", "1", "2", "MALE", "U", "?", "", "juvenile"])
    return fish.assign(
        species="perch",
        date="2020-06-15",
        is_mature=[next(words[each]) for each in fish.is_mature],
        sex=[next(sexes) for _ in fish.index],
    ).to_csv(index=False)


def _zones():
    """R's fish twice over in one region, and five of them in another."""
    fish = pd.read_csv(FIXTURES / "simulated_fish.csv")[["length_mm", "age"]]
    regions = [fish.assign(region="west")] * 2 + [fish[:5].assign(region="east")]
    return pd.concat(regions).assign(species="perch", year=2020).to_csv(index=False)


def _slips():
    sound = [
        f"pike,2020,{300 + 10 * n},{(300 + 10 * n) ** 3 / 1e8},{1 + n // 5},F,1" for n in range(20)
    ]
    slips = [
        "pike,2020,400,6.4,3,F,1",
        "pike,2020,400,0.64,99,F,1",
        "pike,2020,400,0.64,-1,F,1",
        "pike,2020,400,0.64,3,2,1",
        "pike,2020,400,0.64,3,F,3",
        "pike,2020,400,0.64,4+,F,1",
    ]
    return "\n".join(["species,year,length_mm,weight_kg,age,sex,mature", *sound, *slips])


def _two_ways():
    """Total length is 10 + 1.1 fork length. One fish has only the first, and one a third type."""
    both = [f"bass,2020,{200 + 10 * n},{230 + 11 * n},,1" for n in range(10)]
    others = ["bass,2020,,560,,9", "bass,2020,,,400,5", *["bass,2020,300,,,2"] * 15]
    header = "species,year,fork_length_mm,total_length_mm,standard_length_mm,age"
    return "\n".join([header, *both, *others])


FILES = {
    "fishhouse.yml": WORKSPACE,
    "strata.csv": "stratum,area_km2\nA,1\nB,3",
    "tows.csv": "sample_id,year,stratum,effort\n"
    + "".join(f"{tow},2020,{tow[0]},0.01\n" for tow in ("A1", "A2", "B1", "B2")),
    "catches.csv": "sample_id,species,number\nA1,cod,4\nB1,cod,2",
    "lengths.csv": "sample_id,species,length_mm\nA1,cod,105\nA1,cod,125\nB1,cod,125\nB1,cod,145",
    "aged.csv": """
        sample_id,year,species,length_mm,age_years
        A1,,cod,105,1
        ,2020,cod,110,2.6
        B1,,cod,140,3
        C1,,cod,140,9
        B1,,ling,500,4
    """,
    "study.csv": _study(),
    "lake_means.csv": "species,year,lbar_mm,se_mm\nperch,2020,380,5",
    "zones.csv": _zones(),
    "slips.csv": _slips(),
    "two_ways.csv": _two_ways(),
    "exchange.csv": _HAULS_AND_LENGTHS + _AGES,
    "wide.csv": (_HAULS_AND_LENGTHS + _AGES).replace(",1,20,", ",.,200,"),
    "unreadable.csv": _HAULS_AND_LENGTHS + "RecordType,Survey,Otolith\nCA,T,1\n",
}
