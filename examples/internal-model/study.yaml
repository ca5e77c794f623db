# yaml-language-server: $schema=../../schema/study.schema.json
#
# A company of three funds under 15 risk factors. The curve and the mortality tables are official; all the rest is
# invented. docs/validator/risks.md describes each factor. Amounts are in euros.
format: 1
name: Example internal model
valuation_date: 2025-12-31
horizon: 40

curve: { file: curve.csv } # EIOPA's euro curve with volatility adjustment

models:
  rates: { model: hull-white, mean_reversion: 0.03, volatility: 0.75% }
  equity: { model: black-scholes, volatility: 17% }
  property: { model: black-scholes, volatility: 9% }
  inflation: { model: constant, rate: 2% }
  dependence:
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5 }

real_world:
  # Spreads, defaults, two currencies, six life risks and an operational loss, with the regulation's correlations.
  preset: standard-formula
  equity: { risk_premium: 4% }
  property: { risk_premium: 2.5% }
  government_spread: { volatility: 0.15% } # the regulation charges none, so the preset gives none

funds:
  savings:
    assets:
      cash: 25000000
      bonds: savings-bonds.csv
      equity: { market_value: 105000000, book_value: 92000000, income_yield: 2.6% }
      property: { market_value: 62000000, book_value: 56000000, income_yield: 3.6% }
    liabilities:
      model_points: savings.csv
      unit_linked: { equity_share: 60%, bond_term: 5, expense_rate: 0.45% }
      mortality: TH/TF00-02
      structural_lapse: [2%, 3%, 3%, 3%, 4%, 4%, 4%, 4%, 7%, 5%]
      dynamic_lapse: { reference_term: 10, preset: midpoint }
      expenses: { of_reserve: 0.3%, per_policy: 35 }
      profit_sharing_reserve: [2000000, 4000000, 5000000, 5000000, 5000000, 4000000, 4000000, 3000000]
      capitalisation_reserve: 12000000
    management:
      allocation: { equity: [9%, 13%], property: [5%, 9%], cash: [1%, 4%] }
      new_bond_term: 10
      target_rate: { initial: 2.6%, smoothing: 0.7, margin: 0.5% }
      profit_sharing:
        financial_share: 85%
        technical_share: 90%
        reserve_corridor: [0.5%, 6%]
        shareholder_support: 25%
    standard_formula:
      equity: { currencies: { USD: 15%, GBP: 5% } }
  pensions:
    assets:
      cash: 6000000
      bonds: pensions-bonds.csv
      equity: { market_value: 22000000, book_value: 20000000, income_yield: 2.6% }
    liabilities:
      model_points: pensions.csv
      annuities: annuities.csv
      mortality: TH/TF00-02
      structural_lapse: [1%]
      dynamic_lapse: { reference_term: 10, preset: midpoint }
      expenses: { of_reserve: 0.2%, per_policy: 45 }
      profit_sharing_reserve: [0, 0, 0, 500000, 500000, 1000000, 1000000, 1000000]
      capitalisation_reserve: 3000000
    management:
      allocation: { equity: [6%, 11%], cash: [1%, 4%] }
      new_bond_term: 15
      target_rate: { initial: 2.4%, smoothing: 0.7, margin: 0.8% }
      profit_sharing:
        financial_share: 85%
        technical_share: 90%
        reserve_corridor: [0.5%, 6%]
        shareholder_support: 0
  shareholder:
    assets:
      cash: 8000000
      bonds: shareholder-bonds.csv
      equity: { market_value: 12000000, book_value: 11000000, income_yield: 2.6% }
    management:
      allocation: { equity: [12%, 20%], cash: [5%, 15%] }
      new_bond_term: 5

tax: { corporate_rate: 25.83%, social_levy: 17.2% }

standard_formula:
  curve: { volatility_adjustment: 0.14%, ufr: 3.3% } # EIOPA's; a plain table of rates does not say
  equity: { symmetric_adjustment: 5% } # invented: take EIOPA's figure for the valuation date
