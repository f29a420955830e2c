"""NOAA's download, the ERDDAP export and diver records. All rows are invented."""

import yaml

HEADER = (
    "PRIMARY_SAMPLE_UNIT,YEAR,MONTH,DAY,STATION_NR,LAT_DEGREES,LON_DEGREES,DEPTH,"
    "HABITAT_CD,SPECIES_CD,LEN,NUM,PROT,STRAT,REGION\n"
)
DOWNLOAD = HEADER + (
    "001U,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,0.5,2,A,KEYS\n"
    "001U,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,0.5,2,A,KEYS\n"
    "001U,2010,6,1,1,24.5,-81.5,13,SPGR,LUT GRIS,-9,2,2,A,KEYS\n"
    "001U,2010,6,1,1,24.5,-81.5,10,SPGR,EPI MORI,0,0,2,A,KEYS\n"
    "001U,2010,6,1,2,24.5,-81.5,8,SPGR,LUT GRIS,0,0,2,A,KEYS\n"
)
ERDDAP = (
    "time,latitude,longitude,primary_sample_unit,station_nr,depth,habitat_cd,species_cd,length_fish,"
    "num,prot,strat,region,accession\n"
    "UTC,degrees_north,degrees_east,,,m,,,cm,,,,,\n"
    "2010-06-01T00:00:00Z,24.5,-81.5,001U,1.0,10,SPGR,LUT GRIS,25.0,1.0,2.0,A,KEYS,x\n"
    "2010-06-01T00:00:00Z,24.5,-81.5,001U,1.0,13,SPGR,LUT GRIS,-9.0,2.0,2.0,A,KEYS,x\n"
    "2010-06-01T00:00:00Z,24.5,-81.5,001U,2.0,8,SPGR,LUT GRIS,0.0,0.0,2.0,A,KEYS,x\n"
)
SOURCES = yaml.safe_load("""
    - {name: download, format: rvc, samples: download.csv, strata: n.csv, species: taxa.csv}
    - {name: erddap, format: rvc, samples: erddap.csv}
    - {name: divers, format: rvc, samples: divers.csv}
    - {name: faulty, format: rvc, samples: faulty.csv, max_rejected_share: 1}
    - {name: repeated, format: rvc, samples: [download.csv, again.csv], max_rejected_share: 1}
    - {name: revised, format: rvc, samples: [download.csv, later.csv], max_rejected_share: 1}
""")
FILES = {
    "download.csv": DOWNLOAD,
    "erddap.csv": ERDDAP,
    "again.csv": DOWNLOAD + "002U,2010,6,2,1,24.5,-81.5,9,SPGR,LUT GRIS,30,1,0,A,KEYS\n",
    "later.csv": HEADER + "001U,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,7,2,A,KEYS\n",
    "n.csv": "REGION,YEAR,PROT,STRAT,NTOT,GRID_SIZE,STAGE_LEVEL\nKEYS,2010,2,A,50,200,2\n",
    "taxa.csv": """
        SPECIES_CD,SCINAME,LC,LM
        LUT GRIS,Lutjanus griseus,25,
        EPI MORI,Epinephelus morio,,43
        """,
    "divers.csv": """
        yr,month,day,rfbk,stn,div,species,catch,meansize,minsize,maxsize
        1990,6,1,R1,1,A,LUT GRIS,10,20,10,40
        1990,6,1,R1,1,B,OCY CHRY,3,20,15,30
        1990,6,1,R2,1,A,LUT GRIS,200,20,10,40
        1990,6,1,R2,1,a,OCY CHRY,6,22,,
        """,
    "faulty.csv": HEADER
    + (
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,-9,0,A,KEYS\n"
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,30,1,0,A,KEYS\n"
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,OCY CHRY,30,,0,A,KEYS\n"
        "2,2010,2,30,1,24.5,-81.5,10,SPGR,LUT GRIS,0,0,0,A,KEYS\n"
        "3,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,1,0,A,KEYS\n"
        "3,2010,6,1,1,24.5,-81.5,10,SPGR,OCY CHRY,0,0,0,B,KEYS\n"
        ",2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,1,0,A,KEYS\n"
        "4,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,1,5,0,A,KEYS\n"
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,OCY CHRY,9999,1,0,A,KEYS\n"
    ),
}
