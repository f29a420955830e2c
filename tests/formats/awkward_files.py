"""Invented files with one of each fault that the formats look for, and their sources."""

from manual_examples import yaml_blocks

PRIVATE = "7654321987654"  # too long to turn up among the digits of a result
DAY = "1000120200111"

FILES = {
    "trip_1.csv": f"""
        ID_CODE,LEADER,HRSF,CNTRBTRS,MODE_FX,AREA_X,GEAR,AREA,CNTY,ZIP,month,imp_rec
        {DAY}001,{DAY}002,3,1,7,5,1,4,86,{PRIVATE},01,
        {DAY}002,{DAY}002,4.5,5,5,2,08,h,87,,01,
        {DAY}005,{DAY}003,24,1,7,5,1,4,87,,01,
        {DAY}004,{DAY}003,1,88,3,5,1,4,87,,01,
        {DAY}006,{DAY}006,2,0,8,9,1,4,87,,01,
        {DAY}007,,2,1,7,5,1,4,87,,01,0
        {DAY}008,{DAY}008,2,1,7,5,1,4,87,{PRIVATE},01,
        {DAY}009,{DAY}008,,1,7,5,1,4,87,,01,
        {DAY}010,{DAY}010,0,1,7,5,1,4,87,,01,
        {DAY}011,{DAY}011,99.8,1,7,5,1,4,87,,01,
        1000120201341001,1000120201341001,2,1,7,5,1,4,87,,01,
        {DAY}012,{DAY}012,2,1,7,5,1,4,87,,01,
        2020171235990001,,,,5,1,,,,,99,
        {DAY}013,{DAY}013,2,1,7,5,1,4,87,,01,1
    """,
    "trip_2.csv": f"""
        ID_CODE,LEADER,HRSF,CNTRBTRS,MODE_FX,AREA_X,GEAR,AREA
        {DAY}001,{DAY}002,3,1,7,5,1,4
        {DAY}012,{DAY}012,6,1,7,5,1,4
    """,
    "trip_3.csv": """
        ID_CODE,LEADER,HRSF
        1000120200311001,1000120200311001,3
    """,
    "catch_1.csv": f"""
        ID_CODE,common,CLAIM_UNADJ,HARVEST_UNADJ,RELEASE_UNADJ
        {DAY}002,GRAY SNAPPER,10,1,0
        {DAY}001,GRAY SNAPPER,2,0,3
        {DAY}004,GRAY SNAPPER,4,0,0
        {DAY}006,GRAY SNAPPER,3,0,0
        {DAY}006,YELLOWTAIL SNAPPER,1,0,-9
        {DAY}007,YELLOWTAIL SNAPPER,1,1,
        {DAY}007,GRAY SNAPPER,0,0,1
        {DAY}008,GRAY SNAPPER,5,0,0
        {DAY}099,GRAY SNAPPER,5,0,0
        {DAY}010,,0,0,0
        {DAY}007,,0,0,4
        {DAY}005,SNAPPER FAMILY,0,0,2
        {DAY}013,GRAY SNAPPER,5,0,0
    """,
    "catch_2.csv": f"""
        ID_CODE,common,CLAIM_UNADJ,HARVEST_UNADJ,RELEASE_UNADJ
        {DAY}001,GRAY SNAPPER,2,0,3
    """,
    "size_1.csv": f"""
        ID_CODE,common,LNGTH,lngth_imp
        {DAY}002,GRAY SNAPPER,300,0
        {DAY}002,GRAY SNAPPER,300,0
        {DAY}002,GRAY SNAPPER,312.5,1
        {DAY}010,,,0
        {DAY}008,GRAY SNAPPER,280,0
        {DAY}006,GRAY SNAPPER,0,0
    """,
    "size_2.csv": f"""
        ID_CODE,common,LNGTH,lngth_imp
        {DAY}002,GRAY SNAPPER,300,0
        {DAY}002,GRAY SNAPPER,300,0
    """,
    "creel_1.csv": f"""
        interviewLocation,eventDate,interviewNumber,numPeople,hoursFished,areaFished,fishingPartyComposition,scientificName_catch,commonName_catch,disposition,individualCount,originTrip,flags,interviewer
        Flamingo,2020-01-11,1,2,4,6N,skilled,Lutjanus griseus,Gray Snapper,harvested,3,ramp,0,{PRIVATE}
        Flamingo,2020-01-11,1,2,4,6N,skilled,Lutjanus griseus,Gray Snapper,released,5,ramp,2,{PRIVATE}
        Flamingo,2020-01-11,1,2,4,6N,skilled,Lutjanus griseus,Gray Snapper,Released,1,ramp,0,{PRIVATE}
        Flamingo,2020-01-11,1,2,4,6N,skilled,Epinephelus itajara,Goliath Grouper,released,-9,ramp,0,{PRIVATE}
        Flamingo,2020-01-11,1,2,4,6N,skilled,NA,Hogfish,harvested,NA,ramp,0,{PRIVATE}
        Flamingo,2020-01-11,2,1,3,6,Family,NA,No fish caught,NA,NA,ramp,0,
        Flamingo,2020-01-11,3,2,0,4,novice,Did not fish,Did not fish,NA,0,ramp,0,
        Flamingo,2020-01-11,4,1,2,7X,guide,Lutjanus griseus,Gray Snapper,NA,2,ramp,0,
        Flamingo,2020-01-11,4,1,2,7X,guide,Ocyurus chrysurus,,harvested,2,marina,0,
        Flamingo,2020-01-11,5,2,0,4,novice,Lutjanus griseus,Gray Snapper,harvested,1,ramp,0,
        Flamingo,2020-01-11,6,2,1,4,novice,Lutjanus griseus,Gray Snapper,harvested,1,ramp,0,
        Flamingo,2020-01-11,6,3,1,4,novice,Lutjanus griseus,Gray Snapper,released,1,ramp,0,
        Flamingo,2020-01-11,,3,1,4,novice,Lutjanus griseus,Gray Snapper,released,1,ramp,0,
        Flamingo,2020-01-11,7,NA,1,4,novice,Lutjanus griseus,Gray Snapper,released,1,ramp,0,
    """,  # noqa: E501
    "creel_2.csv": """
        interviewLocation,eventDate,interviewNumber,numPeople,hoursFished,scientificName_catch,disposition,individualCount
        Flamingo,2020-01-11,1,2,4,Lutjanus griseus,harvested,3
        Flamingo,2020-01-11,4,1,2,Ocyurus chrysurus,harvested,9
    """,
    "flat.csv": f"""
        Form,Member,Exp,Geozone,Date,BTime,Visib,AvgDepth,Habitat,Species,Abundance
        1,{PRIVATE},E,34030018,6/19/2004,60,4,7,2,0130,2
        1,{PRIVATE},E,34030018,6/19/2004,60,4,7,2,130,2
        1,{PRIVATE},E,34030018,6/19/2004,60,4,7,2,0096,7
        1,{PRIVATE},E,34030018,6/19/2004,60,4,7,2,0777,1
        2,{PRIVATE},N,0,6/20/2004,0,NULL,0,0,NULL,NULL
        3,{PRIVATE},N,3301,6/21/2004,45,2,3,12,0130,1
        3,{PRIVATE},N,3301,6/21/2004,45,2,3,12,0130,3
        3,{PRIVATE},N,3301,6/21/2004,45,2,3,12,0096,NULL
        4,{PRIVATE},N,3301,0000-00-00,45,2,3,1,0130,1
        5,{PRIVATE},N,3301,6/22/2004,45,2,3,1,0130,1
        5,{PRIVATE},N,3301,6/22/2004,50,2,3,1,0096,1
    """,
    "dives.csv": f"""
        formid,fish_memberid,date
        1,{PRIVATE},2004-06-19
        2,{PRIVATE},2004-06-20
        3,{PRIVATE},0000-00-00
    """,
    "seen.csv": """
        formid,speciesid,abundance
        1,130,3
        3,130,1
        9,130,1
        1,NULL,2
    """,
    "single.csv": """
        formid,date,abundance
        1,2004-06-19,2
        2,2004-06-20,0
        3,2004-06-21,NULL
    """,
    "reef_species.csv": """
        speciesid,commonname,scientificname
        0130,Hogfish,Lachnolaimus maximus
        96,Jewfish,NULL
    """,
    "biscayne.csv": """
        sample_id,date,effort,party,trgspec,area
        a,1990-05-01,4,2,0,38
        b,1990-05-01,4,7,1211,19
        c,1990-05-01,4,6,5300,12
        d,1990-05-01,4,5,0,16
    """,
}
FILES["cut.csv"] = FILES["catch_2.csv"]
FILES["misplaced.csv"] = FILES["flat.csv"]

_REEF = {"format": "reef", "species": "reef_species.csv"}
*_, _BISCAYNE_COLUMNS = yaml_blocks("names")

SOURCES = [
    {
        "name": "mrip",
        "format": "mrip",
        "samples": "trip_*.csv",
        "catches": "catch_*.csv",
        "lengths": "size_*.csv",
        "codes": {"mode": {"07": "own boat"}},
    },
    {"name": "mrip_cut", "format": "mrip", "samples": "trip_3.csv", "catches": "cut.csv"},
    {"name": "creel", "format": "everglades_creel", "catches": "creel_*.csv"},
    _REEF | {"name": "reef", "catches": "flat.csv"},
    _REEF | {"name": "reef_hogfish", "catches": "flat.csv", "only_species": "hogfish"},
    _REEF | {"name": "reef_pair", "samples": "dives.csv", "catches": "seen.csv"},
    _REEF | {"name": "reef_single", "samples": "single.csv", "only_species": "goliath grouper"},
    _REEF | {"name": "reef_unnamed", "samples": "single.csv"},
    _REEF | {"name": "reef_misplaced", "samples": "misplaced.csv", "only_species": "hogfish"},
    {
        "name": "biscayne_trips",
        "format": "tables",
        "survey": "creel",
        "samples": {"files": "biscayne.csv", **_BISCAYNE_COLUMNS},
        "code_set": "biscayne",
    },
]
