# yaml-language-server: $schema=../../schema/study.schema.json
#
# The fund of study.yaml under the two market models.
# docs/validator/inflation.md says which inputs are the thesis's and which are assumed.
format: 1
name: Euro fund, inflation market model
valuation_date: 2022-06-30
horizon: 30

curve: { swaps: swaps.csv, cra: 0, extrapolation: { method: smith-wilson, ufr: 3.45%, llp: 20 } }

models:
  rates:
    model: lmm
    variant: constant-shift
    shift: 5%
    beta: 0.03
    quotes: { file: swaptions.csv, date: 2022-06-30, instrument: swaption, convention: normal, unit: bp }
  inflation:
    model: market-model
    # Or leave these three out, and name past markets under history.
    rho_infinity: 0.6
    beta: 0.06
    rho_nominal_index: 0.2
    swaps: { file: inflation-swaps.csv }
    quotes: { file: inflation-caps.csv, date: 2022-06-30, instrument: cap, convention: normal, unit: bp }
  equity: { model: black-scholes, volatility: 20% }
  property: { model: black-scholes, volatility: 8% }
  dependence:
    correlations: { rates/equity: 0.1, equity/property: 0.4, equity/inflation: -0.1, property/inflation: 0.1 }

real_world: { equity: { risk_premium: 4% }, property: { risk_premium: 2.5% } }
assets:
  cash: 752500
  bonds: bonds.csv
  equity: { market_value: 8443050, book_value: 6208125, income_yield: 2.5% }
  property: { market_value: 3252681, book_value: 2445625, income_yield: 2% }
liabilities:
  model_points: model-points.csv
  mortality: { file: ../euro-fund/th00-02.csv }
  structural_lapse: [2%, 2%, 2.5%, 2.5%, 3%, 3%, 3%, 3%, 7%, 5%, 4%]
  dynamic_lapse: { reference_term: 10, alpha: -5%, beta: -1%, gamma: 1%, delta: 3%, min: -5%, max: 30% }
  inflation_lapse: { initial: 2.5%, smoothing: 0.6, inflation: [0%, 5%, 10%], add_on: [0%, 1%, 4%] }
  expenses: { of_reserve: 0, indexed_of_reserve: 0.25%, per_policy: 0 }
  profit_sharing_reserve: [262500, 262500, 262500, 262500, 262500, 262500, 262500, 262500]
  capitalisation_reserve: 525000
management:
  allocation: { equity: [19.4%, 19.4%], property: [7.5%, 7.5%], cash: [1.7%, 1.7%] }
  new_bond_term: 10
  target_rate: { initial: 1.8%, smoothing: 0, margin: 0 }
  profit_sharing: { financial_share: 94.65%, technical_share: 0, reserve_corridor: [0%, 10%], shareholder_support: 0 }
tax: { corporate_rate: 0, social_levy: 0 }
