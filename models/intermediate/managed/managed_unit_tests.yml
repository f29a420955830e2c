unit_tests:
  - name: a_bent_catch_curve_is_firm_only_if_its_older_fish_agree
    description: The limit is an SPR of 0.3.
    model: int_spawning_results
    given:
      - input: ref('settings_assessment')
        format: sql
        rows: >-
          select '{"overfished_spr": 0.3, "min_fish": 30}' as given
      - {input: ref('current_stock_status'), rows: []}
      - {input: ref('int_length_places'), rows: []}
      - input: ref('catch_curve_status')
        format: csv
        rows: |
          species,status,spr,spr_lower,spr_upper,spr_older,is_bent
          straight,ok,0.5,0.4,0.6,0.25,false
          bent over the limit,ok,0.5,0.4,0.6,0.25,true
          bent but high,ok,0.5,0.4,0.6,0.35,true
          bent and low,ok,0.15,0.1,0.2,0.45,true
    expect:
      format: csv
      rows: |
        species,spr_least,spr_greatest,is_firmly_low,is_firmly_high
        straight,0.4,0.6,false,true
        bent over the limit,0.25,0.6,false,false
        bent but high,0.35,0.6,false,true
        bent and low,0.1,0.45,false,false
