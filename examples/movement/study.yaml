# yaml-language-server: $schema=../../schema/study.schema.json
#
# An invented closing, a year after opening.yaml:  nestcap movement opening.yaml study.yaml --out movement
# docs/actuary/movement.md explains the result.
format: 1
name: Example movement
valuation_date: 2026-12-31
horizon: 40
thresholds: { limit: 120%, alert: 150%, target: 180% } # the company's own, for the board's page
standard_formula: { currency: EUR }

# What the positions alone do not show.
period:
  since: 2025-12-31
  equity: 11% # total returns
  property: 0%
  dividends: 9104000
  new_rows: new-ids

curve: { file: curve.csv }

models:
  rates: { model: hull-white, mean_reversion: 0.02, volatility: 0.7% }
  equity: { model: black-scholes, volatility: 18% }
  property: { model: black-scholes, volatility: 9% }
  inflation: { model: constant, rate: 2% }
  dependence:
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5 }

real_world:
  equity: { risk_premium: 4% }
  property: { risk_premium: 2.5% }

assets:
  cash: 133507000
  bonds: bonds.csv
  equity: { market_value: 307492000, book_value: 265000000, income_yield: 2.8% }
  property: { market_value: 113516000, book_value: 112000000, income_yield: 3.8% }

liabilities:
  model_points: model-points.csv
  mortality: { file: ../euro-fund/th00-02.csv }
  structural_lapse: [2%, 2.5%, 3%, 3%, 3.5%, 3.5%, 3.5%, 3.5%, 7.5%, 6%, 5%]
  dynamic_lapse: { reference_term: 10, alpha: -5%, beta: -1%, gamma: 1%, delta: 3%, min: -5%, max: 30% }
  expenses: { of_reserve: 0.35%, per_policy: 37 }
  profit_sharing_reserve: [0, 0, 0, 9936000, 9000000, 7000000, 6000000, 38421000]
  capitalisation_reserve: 28000000

management:
  allocation: { equity: [11%, 16%], property: [4%, 9%], cash: [1%, 4%] }
  new_bond_term: 10
  target_rate: { initial: 2.69%, smoothing: 0.7, margin: 0.5% }
  profit_sharing:
    financial_share: 85%
    technical_share: 90%
    reserve_corridor: [0.5%, 6%]
    shareholder_support: 25%

tax: { corporate_rate: 25.83%, social_levy: 17.2% }
