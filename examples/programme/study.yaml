# yaml-language-server: $schema=../../schema/programme.schema.json
#
# A non-life mutual chooses its asset mix: `nestcap allocate study.yaml`. docs/actuary/programme.md describes the method.
# The assets, the models and the correlations are those of the published case study, with its slips corrected.
# It gives no initial rate, income, liabilities, current mix or Solvency I figures: those here are invented.
format: 1
name: Example non-life mutual
valuation_date: 2006-12-31

programme:
  assets: 912000000
  liabilities:
    outcomes: liabilities.csv # 1,000 equally likely sums of the year's payments and its closing provisions
  ruin_limit: 0.5%

  # Least and greatest shares. These are the defaults: the French insurance code of the time.
  limits:
    equity: [0, 65%]
    property: [0, 40%]
    hedge_funds: [0, 10%]
    cash: [0, 10%]
    equity_and_hedge_funds: 65%

  # Parameters are for a year. From daily ones: drift and intensity × 260, volatility × √260.
  returns:
    model: simulated
    rates:
      model: cir
      mean_reversion: 1.5422
      long_term_rate: 5.8%
      volatility: 0.071414 # σ² = 0.0051
      price_of_risk: 1.4123
      initial_rate: 3%
    bonds: { term: 10, coupon: 4.5% }
    equity:
      model: merton
      drift: 10.504%
      volatility: 13.777%
      jump_intensity: 78.066
      jump_volatility: 1.7889%
      dividend_yield: 2.5%
    property: { model: black-scholes, drift: 3.440%, volatility: 6.755%, rent_yield: 5%, cost_over_value: 70% }
    hedge_funds: { model: black-scholes, drift: 10.075%, volatility: 4.867% }
    correlations:
      short_rate/long_rate: 0.202
      short_rate/equity: -0.3
      short_rate/property: -0.3
      long_rate/equity: -0.3
      long_rate/property: -0.3
      equity/property: 0.6

  # Both are optional, and only shown beside the answer.
  current_mix: { bonds: 68%, equity: 17%, property: 8%, hedge_funds: 2%, cash: 5% }
  solvency_1:
    non_life: { premiums: 210000000, average_claims: 165000000, retention: 90% }
    available_margin: 142000000
