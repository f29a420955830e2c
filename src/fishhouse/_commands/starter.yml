# A fishhouse workspace. Take the '#' off the lines you need, then run `fishhouse build`.
# Paths are relative to this folder, and may be globs or lists.

sources:
# - name: keys
#   format: rvc                 # or mrip, everglades_creel, reef, tables, summaries
#   samples: data/fk*.csv
#   strata: data/ntot*.csv
#   species: data/taxonomic_data.csv

# - name: ramp
#   format: tables              # any other survey
#   survey: creel               # or rvc, trawl, reef
#   samples:
#     files: data/trips.xlsx
#     columns:                  # our name: an SQL expression over your columns
#       sample_id: TripNo
#       date: TripDate
#       effort: Anglers * Minutes / 60
#   catches: data/catches.csv   # sample_id, species, number
#   lengths: data/lengths.csv   # sample_id, species, length_mm

# - name: biscayne              # real mean lengths, 1976-1998 (Ault et al. 2001)
#   format: summaries
#   mean_lengths: published:biscayne_creel

aliases:                        # your name for a species: the accepted one
#   mango snapper: Lutjanus griseus

stocks:                         # values here win over the built-in life history
# - species: gray snapper
#   lc_mm: 250

indices:
# - name: gray_snapper
#   source: keys
#   species: gray snapper
#   where: month >= 4
#   model: delta_lognormal
#   terms: [habitat, subregion]
