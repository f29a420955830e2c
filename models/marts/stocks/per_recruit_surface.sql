{{ assessed_by_species('surface') }}
