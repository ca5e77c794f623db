# yaml-language-server: $schema=../../schema/study.schema.json
#
# The euro fund with its corporate and covered bonds rated. The matrix, the spreads and the anchors are the case study
# of G. Bellier (ISFA, 2014), whose undated quotes are taken here as today's. The ratings are invented, and the market
# values priced on those spreads. docs/validator/credit.md describes the model.
format: 1
name: Euro fund, stochastic credit
valuation_date: 2025-12-31
horizon: 40

curve: { file: ../euro-fund/curve.csv }

models:
  rates: { model: hull-white, mean_reversion: 0.02, volatility: 0.8% }
  equity: { model: black-scholes, volatility: 16% }
  property: { model: black-scholes, volatility: 9% }
  inflation: { model: constant, rate: 2% }
  credit: # or, with no quotes and anchors: alpha: 0.2041, mu: 4.327, sigma: 0.5999, pi0: 3.042
    model: jlt
    transitions: transitions.csv
    recovery: 37.8%
    quotes: { file: spreads.csv, date: 2025-12-31, unit: bp }
    anchors: { alpha: 0.1684, sigma: 0.6055, pi0: 2.039 }
  dependence: # spreads widen as equity falls
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5, equity/credit: -0.5 }

# The fund of ../euro-fund/study.yaml, which explains these keys.
real_world: { equity: { risk_premium: 4% }, property: { risk_premium: 2.5% } }
assets:
  cash: 22000000
  bonds: bonds.csv # government bonds have no rating, and stay risk-free
  equity: { market_value: 285000000, book_value: 265000000, income_yield: 2.8% }
  property: { market_value: 118000000, book_value: 112000000, income_yield: 3.8% }
liabilities:
  model_points: ../euro-fund/model-points.csv
  mortality: { file: ../euro-fund/th00-02.csv }
  structural_lapse: [2%, 2.5%, 3%, 3%, 3.5%, 3.5%, 3.5%, 3.5%, 7%, 5.5%, 4.5%]
  dynamic_lapse: { reference_term: 10, alpha: -5%, beta: -1%, gamma: 1%, delta: 3%, min: -5%, max: 30% }
  expenses: { of_reserve: 0.35%, per_policy: 35 }
  profit_sharing_reserve: [6000000, 11000000, 13000000, 12000000, 12000000, 9000000, 7000000, 6000000]
  capitalisation_reserve: 28000000
management:
  allocation: { equity: [11%, 16%], property: [4%, 9%], cash: [1%, 4%] }
  new_bond_term: 10
  new_rated_bonds: opening # the share, ratings, terms and coupons held today
  target_rate: { initial: 2.6%, smoothing: 0.7, margin: 0.5% }
  profit_sharing: { financial_share: 85%, technical_share: 90%, reserve_corridor: [0.5%, 6%], shareholder_support: 25% }
tax: { corporate_rate: 25.83%, social_levy: 17.2% }
