version: 2

models:
  - name: current_stock_status
    config: {meta: {needs: model:mean_length}}
    description: >
      One row per source, region, species and basis: the status at the mean length of the series' last years (four
      by default), weighted by the fish measured. Only years with the Lc of the last one are pooled.
    data_tests:
      - unique_key_and_finite: {arguments: {key: [source, region, species, basis]}}
    columns:
      - &source {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - &region {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: first_year, data_type: integer, description: First year pooled.}
      - {name: last_year, data_type: integer, description: Last year pooled.}
      - {name: n_years, data_type: integer, description: Years pooled.}
      - {name: is_outdated, data_type: boolean, description: True where the series ended assessment.pool_years or more before the last of its source and region.}
      - &basis {name: basis, data_type: varchar, description: '{{ doc("basis") }}'}
      - &lc_mm {name: lc_mm, data_type: double, description: Length at first capture.}
      - &n_fish {name: n_fish, data_type: double, description: Fish measured at Lc and above.}
      - &lbar_mm {name: lbar_mm, data_type: double, description: Their mean length.}
      - &se_mm {name: se_mm, data_type: double, description: Standard error of the mean length.}
      - &z {name: z, data_type: double, description: "Total mortality per year: the root of the Ehrhardt-Ault equation, or M plus a given F."}
      - &m {name: m, data_type: double, description: Natural mortality per year.}
      - &f {name: f, data_type: double, description: "Fishing mortality per year: Z less M, at least 0 and not capped."}
      - &f_lower {name: f_lower, data_type: double, description: "Lower 95% limit of F. NULL, like the other limits and the chances, without a standard error."}
      - &f_upper {name: f_upper, data_type: double, description: "Upper 95% limit of F; NULL too where it is unbounded, since the mean length may be as low as Lc."}
      - &fmsy {name: fmsy, data_type: double, description: The value of the proxy for Fmsy.}
      - &fmsy_proxy {name: fmsy_proxy, data_type: varchar, description: "m, f30, f40, f01 or fmax."}
      - &f_over_fmsy {name: f_over_fmsy, data_type: double, description: F over the proxy.}
      - &spr {name: spr, data_type: double, description: "Spawning potential ratio: spawning biomass per recruit as a fraction of that with no fishing."}
      - &spr_lower {name: spr_lower, data_type: double, description: "Lower 95% limit of SPR."}
      - &spr_upper {name: spr_upper, data_type: double, description: "Upper 95% limit of SPR."}
      - &b_over_bmsy {name: b_over_bmsy, data_type: double, description: Spawning biomass per recruit over that at the proxy.}
      - &msst_over_bmsy {name: msst_over_bmsy, data_type: double, description: "The minimum stock size threshold, as a share of Bmsy."}
      - &ypr_g {name: ypr_g, data_type: double, description: Yield per recruit.}
      - &f30 {name: f30, data_type: double, description: The F that leaves an SPR of 0.30; NULL where none does.}
      - &f40 {name: f40, data_type: double, description: The F that leaves an SPR of 0.40; NULL where none does.}
      - &f01 {name: f01, data_type: double, description: The F at which the slope of yield per recruit is a tenth of that at the origin.}
      - &fmax {name: fmax, data_type: double, description: The F of greatest yield per recruit; NULL where yield keeps rising.}
      - &overfishing_threshold {name: overfishing_threshold, data_type: double, description: The F over Fmsy above which there is overfishing.}
      - &overfished_spr {name: overfished_spr, data_type: double, description: The SPR below which a stock is overfished.}
      - &is_overfishing {name: is_overfishing, data_type: boolean, description: "True where f_over_fmsy is above its threshold, 1 by default."}
      - &is_overfished {name: is_overfished, data_type: boolean, description: "True where SPR is below its threshold, 0.30 by default."}
      - &p_overfishing {name: p_overfishing, data_type: double, description: "The chance that is_overfishing holds, given the errors of the inputs."}
      - &p_overfished {name: p_overfished, data_type: double, description: The chance that is_overfished holds.}
      - &n_draws {name: n_draws, data_type: integer, description: "Draws that could be assessed; NULL where no CV is set, as the limits are then exact."}
      - &control_rule_region {name: control_rule_region, data_type: varchar, description: "A: within both limits. B: overfishing. C: overfishing, and below the minimum stock size. D: below it, but not overfishing."}
      - &status {name: status, data_type: varchar, description: "ok, z_below_m, lbar_not_above_lc, lbar_too_high, no_life_history, incomplete_life_history, impossible_parameters, never_matures, never_caught or no_fmsy."}
      - &reason {name: reason, data_type: varchar, description: "The status in words. NULL where it is ok, unless Lc is doubtful."}
      - &is_f_given {name: is_f_given, data_type: boolean, description: "True where the source gave F, so that it does not come from mean length."}
      - &has_few_fish {name: has_few_fish, data_type: boolean, description: "True where n_effective_fish is below assessment.min_fish, 30 by default."}
      - &is_lc_below_lm {name: is_lc_below_lm, data_type: boolean, description: True where fish can be caught before they mature.}
      - &is_lc_doubtful {name: is_lc_doubtful, data_type: boolean, description: "True where a summary shows that its means include fish below the Lc assumed for it, so that F is overstated."}
      - &has_mixed_length_types {name: has_mixed_length_types, data_type: boolean, description: '{{ doc("has_mixed_length_types") }}'}
      - &is_limit_extrapolated {name: is_limit_extrapolated, data_type: boolean, description: "True where the basis is a built-in size limit, used after 2000."}
      - &has_slot_limit {name: has_slot_limit, data_type: boolean, description: "True where a greatest legal size was in force, against the assumption that all large fish can be caught."}
      - &is_closed {name: is_closed, data_type: boolean, description: True where the fishery was closed.}
      - &confidence {name: confidence, data_type: integer, description: "The life history's rating, from 0 (no data) to 3 (relatively high)."}
      - &f_over_f30 {name: f_over_f30, data_type: double, description: "F over the F that leaves an SPR of 0.30; NULL where none does."}
      - &has_conflicting_rules {name: has_conflicting_rules, data_type: boolean, description: "True where the control rule disagrees with SPR or F30. `rules_note` says how."}
      - &rules_note {name: rules_note, data_type: varchar, description: "How the control rule disagrees with SPR or F30; NULL where it does not."}
      - &has_unknown_length_type {name: has_unknown_length_type, data_type: boolean, description: '{{ doc("has_unknown_length_type") }}'}
      - &has_heap_at_lc {name: has_heap_at_lc, data_type: boolean, description: "True where rounded lengths are heaped near Lc, so that F jumps with a small change of Lc. Set `rounded_lengths: spread` under `assessment`."}
      - &has_coarse_lengths {name: has_coarse_lengths, data_type: boolean, description: "True where lengths are rounded so coarsely, beside the mean's distance from Lc, that F may be off by over a tenth even when they are spread, or look like classes that `length_classes` does not describe."}
      - &is_dome_suspected {name: is_dome_suspected, data_type: boolean, description: '{{ doc("is_dome_suspected") }}'}
      - &is_life_history_borrowed {name: is_life_history_borrowed, data_type: boolean, description: "True where built-in values, which are south Florida's up to 2000, are used for a later year or another place. Give the stock its own under `stocks`. NULL where the place is unknown."}
      - &unmeasured_share {name: unmeasured_share, data_type: double, description: '{{ doc("unmeasured_share") }}'}
      - &has_unmeasured_fish {name: has_unmeasured_fish, data_type: boolean, description: "True where no lengths stand for over a tenth of the fish, so that the mean may not be the stock's. Measure fish in every stratum."}
      - &is_spr_implausible {name: is_spr_implausible, data_type: boolean, description: "True where mean length gives an SPR under 0.05, at which few stocks could last, so that F may be far too high. Check the growth curve, and that the samples reach the adults."}
      - {name: verdict, data_type: varchar, description: "overfished or not_overfished where every row of stock_sensitivity agrees and no other doubt stands; else uncertain."}
      - {name: verdict_reason, data_type: varchar, description: "Why, and for an uncertain verdict the input that would settle it."}
      - {name: spr_least, data_type: double, description: "The least SPR in stock_sensitivity."}
      - {name: spr_greatest, data_type: double, description: "The greatest SPR in stock_sensitivity."}
      - &is_simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
      - &n_effective_fish {name: n_effective_fish, data_type: double, description: '{{ doc("n_effective_fish") }}'}
      - {name: is_z_lower_elsewhere, data_type: boolean, description: "True where the same fish give a clearly lower Z in deeper water, offshore or in another source, so that F may be overstated. NULL without measured fish or a life history."}

  - name: stock_status
    config: {meta: {needs: model:mean_length}}
    description: >
      One row per source, region, species, year and basis: mortality from mean length (LBAR), and status from the
      per-recruit model (REEFS). Both assume equilibrium and constant recruitment; read the flags beside a result.
    data_tests:
      - unique_key_and_finite: {arguments: {key: [source, region, species, year, basis]}}
    columns: [
      *source, *region, *species,
      {name: year, data_type: integer, description: '{{ doc("year") }}'},
      *basis, *lc_mm, *n_fish, *lbar_mm, *se_mm, *z, *m, *f, *f_lower, *f_upper, *fmsy, *fmsy_proxy, *f_over_fmsy, *spr,
      *spr_lower, *spr_upper, *b_over_bmsy, *msst_over_bmsy, *ypr_g, *f30, *f40, *f01, *fmax, *overfishing_threshold,
      *overfished_spr, *is_overfishing, *is_overfished, *p_overfishing, *p_overfished, *n_draws, *control_rule_region,
      *status, *reason, *is_f_given, *has_few_fish, *is_lc_below_lm, *is_lc_doubtful, *has_mixed_length_types,
      *is_limit_extrapolated, *has_slot_limit, *is_closed, *confidence, *f_over_f30, *has_conflicting_rules,
      *rules_note, *has_unknown_length_type, *has_heap_at_lc, *has_coarse_lengths, *is_dome_suspected,
      *is_life_history_borrowed, *unmeasured_share, *has_unmeasured_fish, *is_spr_implausible, *is_simulated,
      *n_effective_fish,
    ]
