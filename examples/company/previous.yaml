# yaml-language-server: $schema=../../schema/study.schema.json
#
# The invented company of study.yaml at its closing a year earlier. The comments there explain each block.
format: 1
name: Example company
valuation_date: 2024-12-31
horizon: 30
thresholds: { limit: 120%, alert: 150%, target: 180% }
simulation: { paths: 1024, tolerance: 1% }

curve: { file: curve-2024.csv }

models:
  rates: { model: hull-white, mean_reversion: 0.03, volatility: 0.75% }
  equity: { model: black-scholes, volatility: 17% }
  property: { model: black-scholes, volatility: 9% }
  inflation: { model: constant, rate: 2% }
  dependence:
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5 }

real_world:
  equity: { risk_premium: 4% }
  property: { risk_premium: 2.5% }
  spread: { volatility: { 1: 0.4%, 2: 0.55%, 3: 1% } }
  dependence:
    copula: gaussian
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5, equity/spread: -0.6 }

tax: { corporate_rate: 25.83%, social_levy: 17.2% }

standard_formula:
  currency: EUR
  curve: { volatility_adjustment: 0.23%, ufr: 3.3% }
  equity: { symmetric_adjustment: 3% } # invented: take EIOPA's figure for the valuation date
  inputs: { counterparty_default: 700000 }

funds:
  savings:
    assets:
      cash: 5700000
      bonds:
        file: inventory-2024.csv
        where: { PORTFOLIO: SAV, CLASS: BOND }
        accrued_interest: excluded
        columns: &bonds
          id: SECURITY
          issuer: ISSUER
          credit_step: { column: GRADE, values: { GOV: government, AA: 1, A: 2, BBB: 3 } }
          nominal: PAR
          coupon: { column: COUPON_PCT, unit: percent }
          maturity_date: MATURITY
          book_value: BOOK_VALUE
          market_value: MARKET_VALUE
      equity:
        file: inventory-2024.csv
        where: { PORTFOLIO: SAV, CLASS: EQUITY }
        columns: &holdings
          id: SECURITY
          book_value: BOOK_VALUE
          market_value: MARKET_VALUE
          income_yield: { column: YIELD_PCT, unit: percent }
      property: { file: inventory-2024.csv, where: { PORTFOLIO: SAV, CLASS: PROPERTY }, columns: *holdings }

    liabilities:
      model_points:
        file: policies-2024.csv
        columns:
          id: POL_NO
          policies: { constant: 1 }
          sex: { column: SEX_CD, values: { 1: male, 2: female } }
          birth_date: BIRTH_DT
          issue_date: START_DT
          reserve: ACCT_VALUE
          guaranteed_rate: { column: GTD_RATE_PCT, unit: percent }
          loading: { column: FEE_BP, unit: bp }
          last_credited_rate: { constant: 2.6% }
      mortality: TH/TF00-02
      structural_lapse: [2%, 3%, 3.5%, 4%]
      dynamic_lapse: { reference_term: 10, preset: midpoint }
      expenses: { of_reserve: 0.3%, per_policy: 145 }
      profit_sharing_reserve: [800000, 600000, 1000000, 1400000, 1600000, 1600000, 1400000, 1200000]
      capitalisation_reserve: 4000000

    management:
      allocation: { equity: [8%, 13%], property: [4%, 8%], cash: [1%, 5%] }
      new_bond_term: 10
      target_rate: { initial: 2.6%, smoothing: 0.7, margin: 0.5% }
      profit_sharing:
        financial_share: 85%
        technical_share: 90%
        reserve_corridor: [0.5%, 6%]
        shareholder_support: 25%

    rules:
      parameters: { lowest_ceiling: 5% }
      equity_weight: >
        min(standard, lowest_ceiling + (13% - lowest_ceiling)*ramp(profit_sharing_reserve/max(reserve, 1), 1%, 3%))

    standard_formula:
      earned_premiums: { last_year: 22000000, year_before: 21000000 }

    control_totals: { policies: 400, reserve: 287612365 }

  shareholders:
    assets:
      cash: 2400000
      bonds:
        file: inventory-2024.csv
        where: { PORTFOLIO: OWN, CLASS: BOND }
        accrued_interest: excluded
        columns: *bonds
      equity: { file: inventory-2024.csv, where: { PORTFOLIO: OWN, CLASS: EQUITY }, columns: *holdings }

plan:
  years: 3
  new_business: new-business.csv
  payout: [50%, 50%, 50%]
  capital_fund: shareholders
  stresses: [equity-crash]
