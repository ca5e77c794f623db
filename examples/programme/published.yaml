# yaml-language-server: $schema=../../schema/programme.schema.json
#
# study.yaml with the parameters as they were printed, slips included, and the published genetic algorithm.
# Equity jumps a third as often, property is far more volatile, and hedge funds repeat property's parameters.
format: 1
name: Example non-life mutual, as published
valuation_date: 2006-12-31

programme:
  assets: 912000000
  liabilities:
    outcomes: liabilities.csv # 1,000 equally likely sums of the year's payments and its closing provisions
  algorithm: genetic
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
      jump_intensity: 26.066
      jump_volatility: 1.7889%
      dividend_yield: 2.5%
    property: { model: black-scholes, drift: 3.562%, volatility: 23.92%, rent_yield: 5%, cost_over_value: 70% }
    hedge_funds: { model: black-scholes, drift: 3.562%, volatility: 23.92% }
    correlations:
      short_rate/long_rate: 0.202
      short_rate/equity: -0.3
      short_rate/property: -0.3
      long_rate/equity: -0.3
      long_rate/property: -0.3
      equity/property: 0.6
