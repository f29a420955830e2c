{{ assessed_by_species('curves') }}
