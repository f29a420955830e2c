version: 2

seeds:
  - name: species_list
    description: >
      One row per species or group that the warehouse knows by name. Based on Ault et al. (2001), Appendix B.
      The mended spellings, newer names and additions are model-made and were not checked against a taxonomic register.
      Names are read as in Florida: Ophioblennius atlanticus is O. macclurei, Pomacentrus fuscus is Stegastes adustus,
      and lionfish is Pterois volitans. Where authorities differ, or a change is too recent for survey files, the
      older name is kept, as are the families Serranidae and Scaridae.
    config:
      column_types: {species: varchar, common_name: varchar, family: varchar, taxon_rank: varchar}
    columns:
      - {name: species, description: "Accepted scientific name; for a group, the family or `Genus sp.`"}
      - {name: common_name, description: English common name.}
      - {name: family, description: Family; NULL for a group wider than a family.}
      - {name: taxon_rank, description: "`species`, `genus`, `family` or `other`."}

  - name: species_synonyms
    description: One row per further name of a row of `species_list`. Model-made, as that list's additions are.
    config:
      column_types: {name: varchar, species: varchar, kind: varchar}
    columns:
      - {name: name, description: The name as a file or workspace may write it.}
      - {name: species, description: The row of `species_list` that it means.}
      - name: kind
        description: >
          `scientific` (another scientific name of the species), `common`, `group` (another way to write a genus),
          `misprint` (a misspelling seen in print) or `code` (NOAA's RVC code, where the usual rule would give two species one).
