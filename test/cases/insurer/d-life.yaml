format: 1
name: Savings fund D
valuation_date: 2024-12-31
horizon: 20

curve:
  file: curve.csv

models:
  rates: { model: hull-white, mean_reversion: 0.03, volatility: 0.008 }
  equity: { model: black-scholes, volatility: 0.18 }
  property: { model: black-scholes, volatility: 0.09 }
  inflation: { model: constant, rate: 0.02 }
  dependence:
    copula: gaussian
    correlations: { rates/equity: 0.15, rates/property: 0.05, equity/property: 0.5 }

real_world:
  rates: { drift: 0 }
  equity: { risk_premium: 0.04 }
  property: { risk_premium: 0.02 }
  lapse: { volatility: 0.25 }
  mortality: { volatility: 0.06 }
  expenses: { volatility: 0.15 }
  dependence:
    copula: gaussian
    correlations:
      { rates/equity: 0.15, rates/property: 0.05, equity/property: 0.5, equity/lapse: 0.25, equity/expenses: -0.3 }

assets:
  cash: 30000000
  bonds: bonds.csv
  equity: { market_value: 125000000, book_value: 105000000, income_yield: 0.025 }
  property: { market_value: 75000000, book_value: 65000000, income_yield: 0.035 }

liabilities:
  model_points: model-points.csv
  mortality: { file: th00-02.csv }
  structural_lapse: [0.02, 0.03, 0.03, 0.03, 0.04, 0.04, 0.04, 0.04, 0.07, 0.05]
  dynamic_lapse: { reference_term: 10, alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.05, max: 0.30 }
  expenses: { of_reserve: 0.003, per_policy: 30 }
  profit_sharing_reserve: [0, 2000000, 4000000, 6000000, 8000000, 8000000, 6000000, 6000000]
  capitalisation_reserve: 12000000

management:
  allocation: { equity: [0.08, 0.13], property: [0.05, 0.09], cash: [0.01, 0.04] }
  new_bond_term: 10
  target_rate: { initial: 0.025, smoothing: 0.6, margin: 0.003 }
  profit_sharing:
    financial_share: 0.9
    technical_share: 0.90
    reserve_corridor: [0.01, 0.06]
    shareholder_support: 0.5

tax: { corporate_rate: 0.2583, social_levy: 0.172 }
