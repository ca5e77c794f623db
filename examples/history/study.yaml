# yaml-language-server: $schema=../../schema/study.schema.json
#
# The real-world year is fitted to the synthetic series that history.yaml describes. The inner models are stated.
format: 1
name: Euro fund, real-world year from history
valuation_date: 2025-12-31
horizon: 40

curve: { file: ../euro-fund/curve.csv }

history:
  rates: { file: weekly.csv, column: rate, unit: percent, use: vasicek }
  # Both are price indices, so the dividends and the rent are added.
  equity: { file: weekly.csv, column: equity, income_yield: 2.8%, fit: [black-scholes, merton], use: merton }
  property: { file: weekly.csv, column: property, income_yield: 3.8%, fit: [black-scholes], use: black-scholes }
  dependence: { use: gaussian }
  replicates: 99

models:
  rates: { model: hull-white, mean_reversion: 0.03, volatility: 0.75% }
  equity: { model: black-scholes, volatility: 16% }
  property: { model: black-scholes, volatility: 8% }
  inflation: { model: constant, rate: 2% }

# The fund of ../euro-fund/study.yaml, which explains these keys.
assets:
  cash: 22000000
  bonds: ../euro-fund/bonds.csv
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
  target_rate: { initial: 2.6%, smoothing: 0.7, margin: 0.5% }
  profit_sharing: { financial_share: 85%, technical_share: 90%, reserve_corridor: [0.5%, 6%], shareholder_support: 25% }
tax: { corporate_rate: 25.83%, social_levy: 17.2% }
