"""Invented files, saved in awkward ways."""

import datetime as dt

import yaml

from support import as_xlsx

SOURCES = yaml.safe_load("""
  - &trawl {name: filtered, format: tables, survey: trawl,
      samples: {files: valid_tows.csv, where: "valid = 'V'"},
      catches: {files: classed_fish.csv, repeats: add}}
  - {<<: *trawl, name: totals_added, samples: valid_tows.csv, catches: classed_fish.csv}
  - {<<: *trawl, name: totals_once, samples: valid_tows.csv,
      catches: {files: classed_fish.csv, repeated_totals: weight_kg},
      lengths: {files: classed_fish.csv,
        columns: {length_mm: "if(code in ('.', '0'), class, class * 10)"}}}
  - {<<: *trawl, name: pasted, samples: flat.csv, catches: flat.csv}
  - {<<: *trawl, name: dropped, samples: flat.csv, catches: {files: flat.csv, repeats: drop}}
  - {<<: *trawl, name: wide, max_rejected_share: 1,
      samples: &by_line {files: wide.csv, columns: {sample_id: file_line}},
      catches: {<<: *by_line, species_columns: {a: hogfish, b: gray snapper}}}
  - {<<: *trawl, name: sheet, samples: {files: tows.xlsx, not_missing: NA}, catches: by_r.csv,
      codes: {habitat: {"1.1": reef, "1.10": seagrass}}}
""")
FILES = {
    "valid_tows.csv": "sample_id,year,effort,valid\nA,2020,0.1,V\nB,2020,0.1,I\n",
    "classed_fish.csv": """
        sample_id,species,number,weight_kg,code,class
        A,hogfish,4,5,.,270
        A,hogfish,3,5,0,320
        A,hogfish,3,5,1,40
        B,hogfish,2,6,.,270
        B,hogfish,9,6,.,320
    """,
    "flat.csv": """
        sample_id,year,effort,species,weight_kg
        A,2020,0.1,hogfish,10
        B,2020,0.1,hogfish,40
        B,2020,0.1,hogfish,40
    """,
    "wide.csv": "year,effort,a,b\n2020,0.1,12,0\n2020,0.1,4,7\n2020,0.1,lots,lots\n",
    "tows.xlsx": as_xlsx(
        {
            "Tows": [
                ["sample_id", "date", "effort", "region", "habitat"],
                [100000, dt.date(2010, 4, 3), 0.1, "NA", "1.1"],
                [100001, "23/03/2010", 0.1, "SA", "1.10"],
            ]
        }
    ),
    "by_r.csv": '"sample_id" "species" "number"\n"1" 1e+05 "hogfish" 2\n"2" 100001 "hogfish" 3\n',
}
