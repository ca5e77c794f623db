# A history with no fund, for `nestcap calibrate` alone. The data are synthetic, so the fits can be judged:
#   rates     Vasicek: mean reversion 0.8, long-term rate 2.5%, volatility 0.8%, price of risk −0.4
#   equity    Merton: drift 17%, volatility 12%, and 6 jumps a year, of mean −2% and volatility 4.5%
#   property  Black-Scholes: drift 2%, volatility 8%
name: Fifteen years of synthetic history
history:
  rates: { file: weekly.csv, column: rate, unit: percent }
  equity: { file: weekly.csv, column: equity, fit: [black-scholes, merton] }
  property: { file: weekly.csv, column: property, fit: [black-scholes] }
  hedge_funds: { annual_mean: 6%, annual_variance: 0.0036 }
  dependence: { between: [equity, property] }
  bonds: { file: bond-prices.csv, initial_rate: 2%, long_term_rate: history, volatility: history, fit: [vasicek] }
  curve: { file: ../euro-fund/curve.csv }
  replicates: 99
