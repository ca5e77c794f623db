# The demonstration fund of guillaume-sagazan/model_ALM, read as it is. It has no bond file, so cash stands in.
format: 1
name: model_ALM demonstration
valuation_date: 2022-12-31
horizon: 40
curve: { file: ../cases/c-curve.csv }
models:
  rates: { model: hull-white, mean_reversion: 0.05, volatility: 0.8% }
  equity: { model: black-scholes, volatility: 18% }
  property: { model: black-scholes, volatility: 9% }
assets:
  cash: 29000000
  equity:
    file: ../../../shared/data/portfolios/model-alm/mp_actif_indices.csv
    where: { cd_classe_actif: ACTION }
    columns:
      &lines { valuation_date: dt_trajectoire, id: cd_isin, market_value: mt_vm, book_value: mt_vc, impairment: mt_pdd }
  property:
    file: ../../../shared/data/portfolios/model-alm/mp_actif_indices.csv
    where: { cd_classe_actif: IMMOBILIER }
    columns: *lines
liabilities:
  model_points:
    file: ../../../shared/data/portfolios/model-alm/mp_passif_ep.csv
    columns:
      valuation_date: dt_trajectoire
      id: cd_cnt
      policies: nb_cnt
      sex: &sex { column: cd_asse_sexe, values: { H: male, F: female } }
      birth_date: dt_asse_naiss
      issue_date: dt_cnt_effet
      reserve: mt_pm_eu
      unit_linked_reserve: mt_pm_uc
      guaranteed_rate: tmg
      guarantee_basis: { column: tmg_type, values: { net: net, brut: gross } }
      financial_share: taf
      loading: tfgse
      unit_linked_loading: tfgse_uc
      last_credited_rate: { constant: 2% }
      mortality: cd_hyp_mort_exp
      surrender_penalty: tx_prst_chgt
  unit_linked: { equity_share: 100%, bond_term: 5 }
  mortality:
    file: ../../../shared/data/mortality/hyp_mort.csv
    where: { cd_table: THTF0002 }
    columns: { sex: { <<: *sex, column: sexe } }
  mortality_tables:
    TGHTGF05:
      file: ../../../shared/data/mortality/hyp_mort_gen.csv
      where: { cd_table: TGHTGF05 }
      columns: { sex: { <<: *sex, column: sexe }, birth_year: generation }
  structural_lapse:
    file: ../../../shared/data/portfolios/model-alm/hyp_passif_ep_prst_rt.csv
    where: { cd_prst_rt_cat: 1 } # the six categories have the same rates
    columns: { policy_year: nb_cnt_anciennete_annee, rate: tx_prst_rt }
  dynamic_lapse: { reference_term: 10, preset: midpoint }
management:
  allocation: { equity: [14%, 18%], property: [5%, 8%], cash: [1%, 5%] }
  new_bond_term: 10
  target_rate: { initial: 2%, smoothing: 0.7, margin: 0.5% }
  profit_sharing: { financial_share: 85%, technical_share: 90%, reserve_corridor: [0, 5%], shareholder_support: 0 }
tax: { corporate_rate: 25%, social_levy: 17.2% }
