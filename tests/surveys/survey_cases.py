"""Sources small enough to work out by hand. The tests show the arithmetic."""

WORKSPACE = """
    sources:
      - name: two_stage
        format: tables
        survey: rvc
        simulated: true
        samples: two_stage_samples.csv
        catches: two_stage_catches.csv
        lengths: two_stage_lengths.csv
        strata: two_stage_strata.csv
      - name: repeats
        format: tables
        survey: rvc
        simulated: true
        samples: repeats_samples.csv
        catches: repeats_catches.csv
        lengths: repeats_lengths.csv
        strata: repeats_strata.csv
      - name: ragged
        format: tables
        survey: rvc
        simulated: true
        samples: ragged_samples.csv
        catches: ragged_catches.csv
        strata: ragged_strata.csv
      - name: tows
        format: tables
        survey: trawl
        length_type: fork
        samples: tows_samples.csv
        catches: tows_catches.csv
        lengths: tows_lengths.csv
        strata: tows_strata.csv
      - name: ramp
        format: tables
        survey: creel
        length_type: fork
        samples: ramp_samples.csv
        catches: ramp_catches.csv
        lengths: ramp_lengths.csv
      - {name: dives, format: tables, survey: reef, samples: dives.csv, catches: sightings.csv}
      - {name: census, format: rvc, samples: census.csv, species: census_species.csv}
      - {name: printed, format: summaries, mean_lengths: printed.csv}

    stocks:
      - {species: gray snapper, lm_mm: 230, lc_mm: 250, alpha_wl: 2.0e-5, beta_wl: 3}
      - {species: Haemulon vittatum, lc_mm: 100}
      - {species: goliath grouper, lc_mm: 450, length_type: total}
      - species: mutton snapper
        lc_mm: 330
        length_type: total
        fork_to_total_intercept_mm: 10
        fork_to_total_slope: 1.1
        size_limit_mm: {2005: 400}

    index_defaults: {source: two_stage, species: gray snapper, model: design, terms: [stratum]}
    indices:
      - {name: density}
      - {name: adult_density, life_stage: adult}
      - {name: biomass_density, count: weight_kg}
      - {name: stratum_b_density, where: stratum = 'b'}
      - {name: domain_density, where: sample_id like '%-1' or psu_id like '_2'}
      - {name: adult_model, life_stage: adult, model: poisson, per: 10}
      - {name: tows, source: tows}
      - {name: ragged, source: ragged, species: Haemulon vittatum, where: region = '7'}

    surveys: {length_bin_mm: 10, target_cv: 0.15, unit_cost_in_stations: 4}
"""

TRAWL = {
    "tows_strata.csv": """
        stratum,area_km2,substrate
        a,30,grass
        b,10,
        never,10,grass
    """,
    "tows_samples.csv": """
        sample_id,date,period,stratum,effort
        1,2001-04-01,2001-spring,a,1
        2,2001-04-01,2001-spring,a,2
        3,2001-04-01,2001-spring,b,1
        4,2001-04-01,2001-spring,b,1
        5,2001-04-01,2001-spring,elsewhere,1
        6,2001-10-01,2001-fall,a,1
        7,2001-10-01,2001-fall,a,1
        8,2002-04-01,2002-spring,a,1
        9,2002-04-01,2002-spring,a,1
        10,2003-04-01,2003-spring,a,1
        11,2004-04-01,2004-spring,,1
    """,
    "tows_catches.csv": """
        sample_id,species,number,weight_kg
        1,gray snapper,8,10
        2,gray snapper,8,
        3,gray snapper,2,
        5,gray snapper,100,
        6,gray snapper,1,
        8,gray snapper,5,
        1,Mystery fish,3,
        1,pinfish,,4
    """,
    "tows_lengths.csv": """
        sample_id,species,length_mm,number
        1,gray snapper,200,3
        1,gray snapper,400,1
        3,gray snapper,300,2
        5,gray snapper,500,1
        6,gray snapper,260,1
        1,Mystery fish,100,3
    """,
}

CREEL = {
    "ramp_samples.csv": """
        sample_id,date,effort,gear,zone
        1,1995-05-01,2,hook and line,reef
        2,1995-05-01,4,hook and line,reef
        3,1995-05-01,4,hook and line,bay
        4,1995-05-01,4,hook and line,reef
        5,1995-05-01,4,hook and line,pelagic
        6,1995-05-01,1,spear,reef
        7,1995-05-01,1,hook and line,reef
        8,1995-05-01,2,hook and line,bay
        9,2010-05-01,1,spear,bay
    """,
    "ramp_catches.csv": """
        sample_id,species,number_kept,number_released
        1,gray snapper,4,2
        3,gray snapper,2,0
        6,gray snapper,1,0
        4,Lutjanidae,3,0
        7,Haemulidae,3,0
        1,goliath grouper,1,0
        2,spotted seatrout,4,0
        2,Nassau grouper,0,1
        9,mutton snapper,3,0
        9,hogfish,1,0
    """,
    "ramp_lengths.csv": """
        sample_id,species,length_mm
        1,gray snapper,200
        1,gray snapper,300
        3,gray snapper,254
        3,gray snapper,350
        6,gray snapper,400
        1,goliath grouper,1500
        2,spotted seatrout,300
        2,spotted seatrout,400
        2,spotted seatrout,500
        2,spotted seatrout,700
        9,mutton snapper,280
        9,mutton snapper,300
        9,mutton snapper,360
        9,hogfish,400
    """,
}

CATEGORIES = [0, 0, 0, 1, 1, 2, 2, 2, 2, 3, 3, 4]
REEF = {
    "dives.csv": "sample_id,date,effort\n"
    + "".join(f"{dive},2010-01-01,1\n" for dive in range(len(CATEGORIES))),
    "sightings.csv": "sample_id,species,category\n"
    + "".join(f"{dive},gray snapper,{category}\n" for dive, category in enumerate(CATEGORIES)),
}

CENSUS = {
    "census.csv": """
        REGION,YEAR,MONTH,DAY,PRIMARY_SAMPLE_UNIT,STATION_NR,LAT_DEGREES,LON_DEGREES,STRAT,PROT,SPECIES_CD,LEN,NUM
        KEYS,2010,6,1,A,1,24.5,-81.1,X,0,LUT GRIS,30,2
        KEYS,2010,6,1,A,1,24.5,-81.1,X,0,LUT GRIS,-9,4
        KEYS,2010,6,1,A,2,24.5,-81.2,X,0,LUT GRIS,20,4
        KEYS,2010,6,1,B,1,24.6,-81.3,X,0,LUT GRIS,0,0
        KEYS,2010,6,1,C,1,24.7,-81.4,X,1,LUT GRIS,-9,1
        KEYS,2010,6,1,C,1,24.7,-81.4,X,1,LAC MAXI,20,1
        KEYS,2010,6,1,C,2,24.7,-81.5,X,1,LUT GRIS,40,1
    """,
    "census_species.csv": """
        SPECIES_CD,SCINAME,WLEN_A,WLEN_B
        LUT GRIS,Lutjanus griseus,0.00009,3
        LAC MAXI,Lachnolaimus maximus,0.00005,3
    """,
}

SUMMARIES = {
    "printed.csv": """
        species,year,basis,lbar_mm,se_mm,n_fish,lc_mm,f
        gray snapper,1995,actual,300,2,5,,
        gray snapper,1995,legal,310,2,31,,
        gray snapper,2005,legal,320,2,,280,
        gray snapper,2006,actual,,,,,0.4
    """
}

FILES = {"fishhouse.yml": WORKSPACE, **TRAWL, **CREEL, **REEF, **CENSUS, **SUMMARIES}
