# yaml-language-server: $schema=../../schema/study.schema.json
#
# A French euro fund with 1.9 billion euros of reserves. The curve and the mortality table are official, and
# the option quotes are public; the rest is invented, and of a usual size. docs/actuary/study-reference.md has every key.
# Amounts are in euros. Write a rate as 0.025 or as 2.5%.
format: 1
name: Example euro fund
valuation_date: 2025-12-31
horizon: 40 # years; what is left then is paid out

# EIOPA's euro curve with volatility adjustment. To read EIOPA's own download instead:
#   curve: { eiopa: EIOPA_RFR_20251231.zip, country: Euro, volatility_adjustment: true }
curve:
  file: curve.csv

# Risk-neutral models: they value the guarantees, today and in one year. `nestcap calibrate` shows their fit.
# The quotes are older than the valuation date, which nestcap warns about: replace them with your own.
models:
  rates: # or, with no quotes: { model: hull-white, mean_reversion: 0.02, volatility: 0.8% }
    model: hull-white
    quotes: { file: swaptions.csv, date: 2025-02-10, instrument: swaption, convention: normal, unit: bp }
  equity:
    model: black-scholes # a volatility for each year, fitted under the stochastic rates
    quotes: { file: equity-calls.csv, date: 2025-02-10, convention: black, unit: percent }
  property: { model: black-scholes, volatility: 9% }
  inflation: { model: constant, rate: 2% } # indexes the expenses per policy
  dependence:
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5 }

# The first year is a real-world one: risky assets earn a premium over the risk-free rate.
real_world:
  equity: { risk_premium: 4% }
  property: { risk_premium: 2.5% }

assets:
  cash: 22000000
  bonds: bonds.csv # government, corporate and covered bonds, all valued on the risk-free curve
  equity: { market_value: 285000000, book_value: 265000000, income_yield: 2.8% }
  property: { market_value: 118000000, book_value: 112000000, income_yield: 3.8% }

liabilities:
  model_points: model-points.csv # by sales channel, generation and age
  mortality: { file: th00-02.csv }
  # By years since the policy was written. Lapses peak after eight, when withdrawals are taxed less.
  structural_lapse: [2%, 2.5%, 3%, 3%, 3.5%, 3.5%, 3.5%, 3.5%, 7%, 5.5%, 4.5%]
  # The gap is the credited rate less the 10-year rate. Lapses rise by up to 30 points as it falls from
  # -1% to -5%, and drop by up to 5 points as it climbs from 1% to 3%.
  dynamic_lapse: { reference_term: 10, alpha: -5%, beta: -1%, gamma: 1%, delta: 3%, min: -5%, max: 30% }
  expenses: { of_reserve: 0.35%, per_policy: 35 }
  # The PPB, oldest vintage first. Each must reach the policyholders within eight years.
  profit_sharing_reserve: [6000000, 11000000, 13000000, 12000000, 12000000, 9000000, 7000000, 6000000]
  capitalisation_reserve: 28000000 # absorbs losses on bond sales

management:
  # Shares of market value, restored each year. Bonds take the rest.
  allocation: { equity: [11%, 16%], property: [4%, 9%], cash: [1%, 4%] }
  new_bond_term: 10
  # Each year the target moves 30% of the way to the 10-year rate less the margin.
  target_rate: { initial: 2.6%, smoothing: 0.7, margin: 0.5% }
  profit_sharing:
    financial_share: 85% # the legal minimum
    technical_share: 90% # the legal minimum
    reserve_corridor: [0.5%, 6%] # the PPB, as a share of the reserves
    shareholder_support: 25% # of the year's profit, at most, goes to reaching the target

tax: { corporate_rate: 25.83%, social_levy: 17.2% }
