# Prim'Act's demonstration portfolios for SimBEL, read as they are. What the files do not say is assumed here.
format: 1
name: SimBEL demonstration
valuation_date: 2022-12-31
horizon: 20
curve: { file: ../cases/c-curve.csv }
models:
  rates: { model: hull-white, mean_reversion: 0.05, volatility: 0.8% }
  equity: { model: black-scholes, volatility: 18% }
  property: { model: black-scholes, volatility: 9% }
assets:
  bonds:
    file: ../../../shared/data/portfolios/simbel/Portefeuille_obligation.csv
    where: { presence: true }
    columns:
      id: num_mp
      nominal: [nb_unit, nominal, par]
      coupon: tx_coupon
      term: mat_res
      book_value: val_nc
      market_value: val_marche
      credit_step: { column: [type, rating], values: { souv/1: government, corp/3: 3 } }
  equity:
    file: ../../../shared/data/portfolios/simbel/Portefeuille_action.csv
    where: { presence: true }
    columns:
      &lines {
        id: num_mp,
        market_value: val_marche,
        book_value: val_achat,
        impairment: pdd,
        years_held: dur_det,
        income_yield: div,
      }
  property:
    file: ../../../shared/data/portfolios/simbel/Portefeuille_immobilier.csv
    where: { presence: true }
    columns: { <<: *lines, book_value: val_nc, income_yield: loyer }
liabilities:
  model_points:
    file: ../../../shared/data/portfolios/simbel/ep_euro1.csv
    columns:
      id: [num_mp, num_tab_mort] # both rows are number 1
      policies: nb_contr
      seniority: anc
      reserve: pm
      guaranteed_rate: tmg
      loading: chgt_enc
      last_credited_rate: tx_revalo_prec
      mortality: { column: num_tab_mort, values: { TM1: TH00-02, TM2: TF00-02 } }
      maturity: terme
      surrender_penalty: chgt_rach
      premium: prime
      entry_loading: chgt_prime
  mortality: TH00-02
  structural_lapse: [4%]
  dynamic_lapse: { reference_term: 10, preset: midpoint }
management:
  new_bond_term: 8
  target_rate: { initial: 2.7%, smoothing: 0.7, margin: 0.5% }
  profit_sharing: { financial_share: 85%, technical_share: 90%, reserve_corridor: [0, 5%], shareholder_support: 0 }
tax: { corporate_rate: 25%, social_levy: 17.2% }
