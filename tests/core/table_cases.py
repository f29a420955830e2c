"""Invented files of the `tables` and `summaries` formats."""

import yaml

SOURCES = yaml.safe_load("""
    - name: ramp
      format: tables
      survey: creel
      samples: trips.csv
      catches: fish.csv
      codes: {gear: {1: hook and line}, zone: {north: bay}}
      max_rejected_share: 1
    - name: trawl
      format: tables
      survey: trawl
      samples: tows.csv
      catches: tows.csv
      lengths: shrimp.csv
      strata: strata.csv
      max_rejected_share: 1
    - name: slips
      format: tables
      survey: creel
      samples: [slips.csv, slips_copy.csv]
      catches: slip_catches.csv
      lengths: slip_lengths.csv
    - name: only
      format: tables
      survey: creel
      only_species: [hogfish, jewfish]
      samples: slips.csv
      catches: slip_catches.csv
    - name: ramp_snapper
      format: tables
      survey: creel
      only_species: gray snapper
      samples: trips.csv
      catches: fish.csv
      max_rejected_share: 1
    - {name: west, format: tables, survey: creel, samples: west.csv, catches: landings.csv}
    - name: overlap
      format: tables
      survey: trawl
      samples: [first.csv, second.csv]
      catches: {files: [first.csv, second.csv], repeats: add}
      lengths: {files: [first.csv, second.csv], repeats: add}
      strata: elsewhere.csv
      max_rejected_share: 1
    - name: regions
      format: tables
      survey: trawl
      samples: regions.csv
      catches: [landed.csv, discarded.csv]
      strata: strata.csv
      max_rejected_share: 1
    - {name: gap, format: tables, survey: reef, samples: dives.csv, catches: seen.csv}
    - {name: printed, format: summaries, mean_lengths: means.csv, max_rejected_share: 1}
""")
FILES = {
    "trips.csv": """
        sample_id,date,n_anglers,hours_fished,gear,area,wind
        a,2010-03-01,2,1.5,1,north,calm
        a,2010-03-01,2,1.5,1,north,calm
        b,2010-03-02,1,4,net,south,
        twice,2010-03-03,1,4,1,north,
        twice,2010-03-03,1,5,1,north,
        idle,2010-03-03,0,5,1,north,
        """,
    "fish.csv": """
        sample_id,species,number_kept,number_released,weight_kg
        a,Mango,1,2,1.5
        a,LUT GRIS,1,0,0.5
        a,Lutjanus chrysurus,-9,0,4
        b,unidentified snappers,3,0,
        b,<b>{{ x }}'s fish,1,0,
        b,<B>{{ X }}'S FISH,1,0,
        b,,0,0,
        twice,gray snapper,1,0,
        """,
    "tows.csv": """
        sample_id,net,date,period,stratum,distance_m,net_width_m,vessel,species,number
        1,port,1999-04-01,spring,grass,200,3,Ibis,pink shrimp,10
        1,port,1999-04-01,spring,grass,200,3,Ibis,pinfish,1
        1,starboard,1999-04-01,spring,grass,200,3,Ibis,pink shrimp,14
        2,port,1999-10-01,fall,grass,100,3,Ibis,pink shrimp,0
        4,port,2000-10-01,fall,grass,100,3,Ibis,pink shrimp,0
        3,port,1999-10-01,fall,grass,200,3,Ibis,pink shrimp,5
        3,starboard,1999-10-01,fall,grass,0,3,Ibis,pink shrimp,5
        """,
    "shrimp.csv": """
        sample_id,species,length_mm,length_type
        1,pink shrimp,12,CL
        1,pink shrimp,12,carapace
        1,pink shrimp,,CL
        1,pink shrimp,-9,CL
        1,pink shrimp,9.96921e36,CL
        """,
    "strata.csv": "stratum,period,area_km2\ngrass,,10\ngrass,fall,12\nsand,,5\n",
    "slips.csv": """
        sample_id,date,effort,latitude,longitude,depth_m
        1,2010-03-01,2,25,-80,3
        2,2010-03-01,2,25,-80,-9
        3,2010-03-01,240,25,80,3
        """,
    "slip_catches.csv": """
        sample_id,species,number,weight_kg
        1,gray snapper,3,2400
        2,hogfish,999,
        3,hogfish,,
        """,
    "slip_lengths.csv": """
        sample_id,species,length_mm,number
        1,gray snapper,31,4
        2,hogfish,3500,1
        """,
    "west.csv": """
        sample_id,date,effort,gear
        1,2010-03-01,1,Hook and Line
        2,2010-03-01,1,hook and line
        3,2010-03-01,1,HOOK AND LINE
        """,
    "landings.csv": """
        sample_id,species,number_kept
        1,Sebastes pinniger,1
        1,Sebastes spp.,9
        2,Sebastes pinniger,4
        """,
    "first.csv": """
        sample_id,date,effort,species,number,length_mm
        same,2010-03-01,0.1,pinfish,1,90
        same,2010-03-01,0.1,pinfish,1,90
        revised,2010-03-01,0.1,pinfish,2,90
        """,
    "second.csv": """
        sample_id,date,effort,species,number,length_mm
        same,2010-03-01,0.1,pinfish,1,90
        same,2010-03-01,0.1,pinfish,1,90
        revised,2010-03-01,0.1,pinfish,3,90
        new,2010-03-01,0.1,pinfish,4,90
        """,
    "elsewhere.csv": "stratum,year,area_km2\ngrass,1999,10\n",
    "regions.csv": """
        sample_id,date,effort,region,stratum,protected
        1,2010-03-01,0.1,Upper,grass,0
        2,2010-03-01,0.1,upper,grass,1
        3,2010-03-01,0.1,upper,mud,1
        4,2010-03-01,0.1,upper,grass,-9
        """,
    "landed.csv": "sample_id,species,number\n1,pinfish,2\n2,pinfish,1\n",
    "discarded.csv": "sample_id,species,number\n1,pinfish,2\n",
    "dives.csv": "sample_id,date,effort\n"
    + "".join(f"{dive},{2010 + dive // 40}-03-01,1\n" for dive in range(80)),
    "seen.csv": "sample_id,species,category\n0,GOB STIG,1\n"
    + "".join(f"{dive},hogfish,1\n" for dive in range(30)),
    "means.csv": """
        species,year,lbar_mm,basis
        gray snapper,1990,300,
        gray snapper,1990,310,legal
        gray snapper,1991,300,
        Lutjanus griseus,1991,305,
        gray snapper,1992,,
        gray snapper,93,300,
        """,
}
FILES["slips_copy.csv"] = FILES["slips.csv"]
