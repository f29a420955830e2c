"""Invented interviews and landings, with one source for each case."""

import csv
import io
import random
import re
from pathlib import Path

from creel_cases import CREELS

from support import PROJECT

FIXTURES = Path(__file__).with_name("fixtures")
GRAY, HOGFISH, COD = "Lutjanus griseus", "Lachnolaimus maximus", "Gadus morhua"
POUND_KG = 0.45359237
FILES = {path.name: path.read_bytes() for path in FIXTURES.glob("*.csv")}
SOURCES = []


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: None for row in rows for name in row}))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def add(name, format_name, options=None, **roles):
    """A role is one file's rows or text, or a tuple of files. `options` are further keys."""
    source = {"name": name, "format": format_name, "max_rejected_share": 1}
    for role, files in roles.items():
        source[role] = {"files": []}
        for at, file in enumerate(files if isinstance(files, tuple) else [files]):
            source[role]["files"].append(path := f"{name}/{role}_{at}.csv")
            FILES[path] = as_csv(file) if isinstance(file, list) else file
    for key, value in (options or {}).items():
        source[key] = source[key] | value if key in roles else value
    SOURCES.append(source)


def trip(year, wave, number, **changes):
    id_code = f"10001{year}{2 * wave:02}11{number:03}"
    return {
        "ID_CODE": id_code,
        "LEADER": id_code,
        "YEAR": year,
        "WAVE": wave,
        "HRSF": 4,
        "ST": 12,
        "SUB_REG": 7,
        "MODE_FX": 7,
        "AREA_X": 5,
        "IMP_REC": 0,
        "WP_INT": 100,
        "VAR_ID": f"wave {wave}",
        "PSU_ID": f"site {number}",
    } | changes


def catch(of, kept=1, **changes):
    return {
        **{name: of[name] for name in ("ID_CODE", "YEAR", "IMP_REC")},
        "COMMON": "GRAY SNAPPER" if kept else "",
        "CLAIM_UNADJ": kept,
        "HARVEST_UNADJ": 0,
        "RELEASE_UNADJ": 0,
        "LANDING": kept,
        "RELEASE": 0,
        "TOT_CAT": kept,
        "WGT_AB1": kept / 2,
        "WP_CATCH": 100,
    } | changes


def whole_year(year, waves=range(1, 7), numbers=(1, 2), **changes):
    return [trip(year, wave, number, **changes) for wave in waves for number in numbers]


def catches(trips, **changes):
    """Odd interviews keep one fish and even ones two: 300 fish and 150 kg a wave."""
    return [catch(row, 2 - int(row["ID_CODE"][-1]) % 2, **changes) for row in trips]


def mrip(name, trips, caught=None, options=None, **roles):
    add(name, "mrip", options, samples=trips, catches=caught or catches(trips), **roles)


def without(rows, *names):
    return [{name: value for name, value in row.items() if name not in names} for row in rows]


def mapping(**columns):
    return {"samples": {"columns": columns}}


def _add_totals():
    """Each source has years of its own, so that none meets another in `removals`."""
    add(
        "survey",
        "mrip",
        mapping(region="COAST"),
        samples=FILES["mrip_trips.csv"],
        catches=FILES["mrip_catches.csv"],
    )
    trips = whole_year(1981)
    mrip("unweighted", without(trips, "WP_INT"), without(catches(trips), "WP_CATCH"))
    trips = whole_year(1982)
    mrip("no_design", without(trips, "PSU_ID"), without(catches(trips), "WGT_AB1"))
    trips = whole_year(1983, [1, 2, 6]) + whole_year(1984) + whole_year(1985, range(2, 7), ST=34)
    mrip("waves", trips, catches([t for t in trips if (t["YEAR"], t["WAVE"]) != (1984, 4)]))
    trips = whole_year(2013, ST=22) + whole_year(2013, numbers=(3, 4)) + whole_year(2014)
    in_florida = catches([row for row in trips if row["ST"] == 12], COMMON="HOGFISH")
    mrip("left", trips, catches(trips) + in_florida, mapping(region="'gulf'"))
    north = whole_year(2015, [3, 5], (3, 4), ST=33) + whole_year(2016, [3, 4, 5], (3, 4), ST=33)
    south = whole_year(2015) + whole_year(2016)
    effort_only = trip(2016, 2, 9, ST=33, MONTH=99)
    caught = [*catches(south), *catches(north, COMMON="ATLANTIC COD"), catch(south[0], 0)]
    mrip("gaps", [*south, *north, effort_only], caught, mapping(region="'coast'"))
    mrip("coasts", whole_year(1979) + whole_year(1979, numbers=(3, 4), SUB_REG=6))
    trips = whole_year(1986, CNTY=87) + whole_year(1987, numbers=range(1, 21)) + whole_year(1988)
    mrip("cut", trips[:-1], catches(trips))
    trips = whole_year(1989) + whole_year(1990) + whole_year(1991, numbers=[1])
    rare = [catch(row, int(row is trips[0])) for row in trips[:24]]
    mrip("rare", trips, rare + catches(trips[24:]))
    trips = whole_year(1992) + whole_year(1993)
    weighed = catches(trips[:6]) + catches(trips[6:], WGT_AB1=0)
    mrip("unweighed", trips, weighed)
    trips = whole_year(1994)
    copies = [row | {"YEAR": year, "IMP_REC": 1} for row in trips for year in (1995, 1996)]
    effort_only = trip(1994, 1, 1, ID_CODE="199417121599xx05", LEADER="", HRSF="", MONTH=99)
    mrip("imputed", [*trips, *copies, effort_only], catches(trips + copies))
    trips = whole_year(1997) + whole_year(1998)
    revised = [trips[0], trips[-1] | {"WP_INT": 90}]
    again = [*catches(trips[:1]), *catches(trips[-1:], WP_CATCH=90)]
    mrip("twice", (trips, revised), (catches(trips), again))


def _add_columns():
    pair = [trip(1971, 1, 1, REGION=5, X="a"), trip(1971, 1, 2, REGION=7, X="b", ST=37)]
    mrip("pooled", pair)
    coasts = [{"st": 12, "region": "south"}, {"st": 37, "region": "north"}]
    mrip("joined_region", pair, options={"covariates": {"by": ["st"]}}, covariates=coasts)
    mrip("by_state", pair, options=mapping(Region="ST"))
    core = dict.fromkeys(["site", "mode", "zone", "habitat", "stratum", "party_id"], "X")
    others = {"effort": "HRSF * 10", "n_anglers": "2", "date": "'1972-03-04'", "depth_m": "ST"}
    others |= {"month": "9", "year": "1970", "area": "X"}
    mrip("mapped", pair, options=mapping(**core, **others))
    boats = [trip(1973, 1, n, PRT_CODE=f"boat {n // 3}", AREA="F") for n in range(6)]
    sizes = [{**catch(boats[0]), "LNGTH": 300, "LNGTH_IMP": 0, "WP_SIZE": 12.5}]
    mrip("parties", boats, lengths=sizes)
    mrip("by_party", boats, options=mapping(sample_id="PRT_CODE"))
    answers = [(998, 98, 99.9, 88), (999, 99, 3.5, 4), (98, 60, 8, 2)]
    names = ("FFDAYS12", "FFDAYS2", "BOAT_HRS", "PARTY")
    trips = [trip(1974, 1, n, **dict(zip(names, a, strict=True))) for n, a in enumerate(answers)]
    unsafe = {"avidity": "FFDAYS12", "day": "case when BOAT_HRS < 4 then 'half' else 'whole' end"}
    safe = {"known": "if(FFDAYS2 < 98, 1, 0)", "small": "case when PARTY < 9 then PARTY end"}
    casual = "case when FFDAYS12 < 10 then 'yes' end"
    mrip("refusals", trips, options=mapping(**unsafe, **safe, casual=casual))
    trips = whole_year(1976) + whole_year(1976, numbers=(3, 4), ST=37, AREA_X=1)
    sizes = [catch(row) | {"LNGTH": 300, "LNGTH_IMP": 0} for row in trips] * 2
    keys = {"samples": {"where": "ST = 12"}, "lengths": {"repeats": "drop"}}
    mrip("one_state", trips, options=keys, lengths=sizes)
    mrip("inland", trips, options={"samples": {"where": "AREA_X = 5"}})
    mrip("rounded_ids", [trip(1975, 1, 0)] * 4)


FOSS_HEADER = (
    ",,,,,,,,,\n"
    "Year,State,NMFS Name,Pounds,Metric Tons,Dollars,Confidentiality,Collection,Scientific Name\n"
)


def _add_landings():
    add(
        "foss",
        "landings",
        landings=FOSS_HEADER
        + '1960,MAINE,"COD, ATLANTIC","6,121",3,"1,023,696",Public,Commercial,Gadus morhua\n'
        + '1961,MAINE,"COD, ATLANTIC",,,,Confidential,Commercial,Gadus morhua\n'
        + '1962,MAINE,"COD, ATLANTIC",-1,0,243,Public,Commercial,Gadus morhua\n'
        + '1960,MAINE,"SHARK, DOGFISH, SPINY",9,0,5,Public,Commercial,Squalus acanthias\n'
        + "1960,MAINE,DOLPHINFISH,10,0,-2,Public,Commercial,Coryphaena hippurus\n"
        + "1960,MAINE,DOLPHINFISH **,20,0,5,Public,Commercial,Coryphaena spp.\n"
        + '1960,MAINE,"KELP, SEA **",30,0,5,Public,Commercial,Laminaria\n'
        + '1961,MAINE,"KELP, SEA **",40,0,5,Public,Commercial,Macrocystis\n',
    )
    add(
        "own",
        "landings",
        landings="""
            year,species,gear,landed_kg
            1950,"SNAPPER, GRAY",line,10
            1950,gray snapper,trap,5
            1950,Total,,15
            1951,gray snapper,line,10
            1951,gray snapper,trap,C
            1952,gray snapper,line,10
            1952,gray snapper,trap,lots
            1953,gray snapper,line,0
            """,
        fleets="""
            year,vessels,fishing_power
            1950,100,
            1960,200,1.5
            1970,300,3
            1980,-3,1
            """,
    )
    page = (PROJECT / "docs/reference/tables.md").read_text(encoding="utf-8")
    add("manual", "landings", **dict(re.findall(r"`(\w+)\.csv`\n\n```csv\n([^`]*)", page)))
    pasted = "year,species,landed_kg\n" + "1930,hogfish,5\n" * 2
    add("row_twice", "landings", landings=pasted)
    add("row_once", "landings", {"landings": {"repeats": "drop"}}, landings=pasted)
    header = "year,species,tonnes\n"
    downloads = ("1940,hogfish,1\n1941,hogfish,2\n", "1940,hogfish,1\n1941,hogfish,3\n")
    add("two_files", "landings", landings=tuple(header + rows for rows in downloads))
    SOURCES.append(
        {
            "name": "biscayne",
            "format": "landings",
            "landings": "published:biscayne_landings",
            "fleets": "published:biscayne_fleets",
        }
    )


def _add_overlaps():
    trips = whole_year(1960, ST=23)
    names = ("ATLANTIC COD", "SPINY DOGFISH", "CODLING")
    mrip("maine", trips, [row for name in names for row in catches(trips, COMMON=name)])
    trips = whole_year(2001) + whole_year(2002, [1, 2]) + whole_year(2003) + whole_year(2004)
    trips += whole_year(2005) + whole_year(2005, numbers=(3, 4))
    trips = [row | {"BAY": "west" if row["ID_CODE"][-1] in "12" else "east"} for row in trips]
    caught = [row | {"WGT_AB1": 0} if row["ID_CODE"][-1] == "3" else row for row in catches(trips)]
    mrip("anglers", trips, caught, mapping(region="BAY"))
    add(
        "agency",
        "landings",
        landings="""
            year,species,state,sector,landed_kg
            2001,gray snapper,FLORIDA-WEST,Recreational,901
            2001,gray snapper,FLORIDA-WEST,Commercial,50
            2001,gray snapper,FLORIDA-WEST,offshore trawl,3
            2001,gray snapper,FLORIDA-WEST,Headboat,7
            2001,gray snapper,TEXAS,Recreational,20
            2002,gray snapper,FLORIDA-WEST,Recreational,902
            2003,gray snapper,the gulf,charter,903
            2004,gray snapper,FLORIDA-WEST,,904
            2005,gray snapper,FLORIDA-WEST,Recreational,905
            2006,gray snapper,FLORIDA-WEST,Commercial,60
            2007,gray snapper,FLORIDA-WEST,Commercial,70
            """,
    )
    add(
        "second",
        "landings",
        landings="""
            year,species,region,landed_kg
            2006,gray snapper,Florida West,61
            2006,gray snapper,Alabama,6
            2007,gray snapper,Tampa Bay,7
            2008,gray snapper,all,9
            2008,gray snapper,Alabama,8
            """,
    )


def _add_states_and_modes():
    """Years from 2017 on, and species of their own, so that these meet no other case."""
    header = "year,species,region,sector,landed_kg\n"
    in_alabama = whole_year(2017, ST=1) + whole_year(2017, numbers=(3, 4), ST=1, MODE_FX=5)
    in_alabama += whole_year(2018, ST=1) + whole_year(2019, ST=1)
    unweighed = [
        row | {"WGT_AB1": 0} if row["ID_CODE"][-1] == "1" else row
        for row in catches(in_alabama, COMMON="RED GROUPER")
    ]
    mrip("alabama", in_alabama, unweighed)
    atlantic = whole_year(2020, ST=51, MODE_FX=4) + whole_year(2020, numbers=(3, 4), ST=37)
    gulf = [
        row
        for year in (2022, 2023)
        for row in whole_year(year) + whole_year(year, numbers=(3, 4), ST=28)
    ]
    regions = {"atlantic": atlantic, "carolina": whole_year(2021, ST=37, MODE_FX=5), "gulf": gulf}
    for name, trips in regions.items():
        mrip(name, trips, catches(trips, COMMON="RED GROUPER"), mapping(region=f"'{name}'"))
    logbooks = [
        *("2017,ALABAMA,charter", "2018,ALABAMA,charter", "2019,AL,private boats"),
        *("2020,NORTH CAROLINA,headboat", "2020,VA,party boat", "2021,NC,for-hire"),
        *("2023,Texas,recreational", "2023,LA,recreational"),
        *("2023,Florida,headboat", "2023,MS,headboat"),
    ]
    rows = [f"{row[:4]},red grouper,{row[5:]},7\n" for row in logbooks]
    add("logbooks", "landings", landings=header + "".join(rows))

    header = "year,species,scientific_name,region,landed_kg\n"
    names = {
        "old_names": [
            '"CRAB, DUNGENESS",Cancer magister,Offshore,123456',
            "blue crab,Portunus pelagicus,Offshore,900",
            "Homarus americanus,Homarus americanus,Offshore,500",
            "sea scallop,Placopecten magellanicus,Offshore,40",
            "SHARK FINS **,Unspecified,Offshore,3",
        ],
        "new_names": [
            "Dungeness crab,Metacarcinus magister,Offshore,123000",
            "blue crab,Callinectes sapidus,Offshore,70",
            "goosefish,Lophius americanus,Offshore,600",
        ],
    }
    for name, rows in names.items():
        add(name, "landings", landings=header + "".join(f"1935,{row}\n" for row in rows))

    old, new = whole_year(2009, ST=34), whole_year(2010, ST=34)
    dated = [
        catches(trips, COMMON="TAUTOG", DATE_PUBLISHED=date)
        for trips, date in ((old, "04/16/2015"), (new, "5/4/21"))
    ]
    mrip("two_downloads", old + new, tuple(dated))


def random_trips(seed):
    """(hours, fish) of one year. A count of None is unknown."""
    rng = random.Random(seed)
    counts = [0, 0, 0, 1, 2, 9, None]
    return [(4, 1)] + [(rng.randint(2, 16) / 2, rng.choice(counts)) for _ in range(seed % 30 + 1)]


RATE_YEARS = {year: random_trips(year) for year in range(1900, 1930)}


def _add_rates():
    short = {2020: [(4, 1)] * 9 + [(0.05, 1)], 2021: [(4, 1)] * 9 + [(0.05, 0)]}
    short[2022] = [(4, 0)] * 200 + [(4, 1)] * 4 + [(0.25, 1)]
    for name, years in {"rates": RATE_YEARS, "short": short}.items():
        rows = [(f"{y}-{at}", y, *t) for y, trips in years.items() for at, t in enumerate(trips)]
        samples = [{"sample_id": i, "date": f"{y}-05-01", "effort": h} for i, y, h, _ in rows]
        caught = [{"sample_id": i, "species": GRAY, "number": n} for i, _, _, n in rows]
        if name == "short":
            samples.append({"sample_id": "vague", "date": "2020-05-01", "effort": 7})
            caught.append({"sample_id": "vague", "species": "Lutjanidae", "number": 1})
        add(name, "tables", {"survey": "creel"}, samples=samples, catches=caught)
    add(
        "dives",
        "reef",
        samples=[
            {"formid": n, "exp": "E", "geogr": 34030001, "date": "2020-06-01", "btime": 60}
            for n in range(1, 6)
        ],
        catches="formid,speciesid,abundance\n1,130,1\n2,130,2\n3,130,4\n",
        species="speciesid,commonname,scientificname\n130,Hogfish,Lachnolaimus maximus\n",
    )


for _add in (
    _add_totals,
    _add_columns,
    _add_landings,
    _add_overlaps,
    _add_states_and_modes,
    _add_rates,
):
    _add()
for _name, _roles in CREELS.items():
    add(_name, "tables", {"survey": "creel"} | _roles.pop("keys", {}), **_roles)
