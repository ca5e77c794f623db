# yaml-language-server: $schema=../../schema/study.schema.json
#
# The small life insurer of docs/tutorial.md, at its 2025 closing. The curve and the mortality tables are official.
# The company, its exports and all its assumptions are invented. Amounts are in euros. Write a rate as 0.025 or 2.5%.
format: 1
name: Example company
valuation_date: 2025-12-31
horizon: 30 # years; what is left then is paid out
thresholds: { limit: 120%, alert: 150%, target: 180% } # the board's own levels for the solvency ratio
simulation: { paths: 1024, tolerance: 1% } # paths for each valuation, and the half-width of the nested SCR's interval

# EIOPA's euro curve with volatility adjustment. To read EIOPA's own download, remove standard_formula.curve and write:
#   curve: { eiopa: EIOPA_RFR_20251231.zip, country: Euro, volatility_adjustment: true }
curve: { file: ../euro-fund/curve.csv }

# The risk-neutral models, which value the guarantees. Each can also be fitted to quotes: see the euro-fund example.
models:
  rates: { model: hull-white, mean_reversion: 0.03, volatility: 0.75% }
  equity: { model: black-scholes, volatility: 17% }
  property: { model: black-scholes, volatility: 9% }
  inflation: { model: constant, rate: 2% }
  dependence:
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5 }

# The real-world year, over which the nested SCR is measured.
real_world:
  equity: { risk_premium: 4% }
  property: { risk_premium: 2.5% }
  spread: { volatility: { 1: 0.4%, 2: 0.55%, 3: 1% } } # by credit quality step
  dependence:
    copula: gaussian
    correlations: { rates/equity: 0.1, rates/property: 0.05, equity/property: 0.5, equity/spread: -0.6 }

tax: { corporate_rate: 25.83%, social_levy: 17.2% }

standard_formula:
  currency: EUR
  curve: { volatility_adjustment: 0.14%, ufr: 3.3% } # EIOPA's; a plain table of rates does not say
  equity: { symmetric_adjustment: 5% } # invented: take EIOPA's figure for the valuation date
  inputs: { counterparty_default: 700000 } # worked out elsewhere, on the cash at the bank

funds:
  savings:
    assets:
      cash: 13200000
      # One inventory holds every class and both funds. `where` picks the rows, and `columns` says what they mean.
      bonds:
        file: inventory-2025.csv
        where: { PORTFOLIO: SAV, CLASS: BOND }
        accrued_interest: excluded # the values are clean, so nestcap adds the accrued coupon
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
        file: inventory-2025.csv
        where: { PORTFOLIO: SAV, CLASS: EQUITY }
        columns: &holdings
          id: SECURITY
          book_value: BOOK_VALUE
          market_value: MARKET_VALUE
          income_yield: { column: YIELD_PCT, unit: percent }
      property: { file: inventory-2025.csv, where: { PORTFOLIO: SAV, CLASS: PROPERTY }, columns: *holdings }

    liabilities:
      model_points: # the administration system's export, with one policy a row
        file: policies-2025.csv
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
      structural_lapse: [2%, 3%, 3.5%, 4%] # by years since the policy was written; the last rate repeats
      dynamic_lapse: { reference_term: 10, preset: midpoint } # more leave when the fund pays under the 10-year rate
      expenses: { of_reserve: 0.3%, per_policy: 150 }
      # The PPB, oldest vintage first. Each must reach the policyholders within eight years.
      profit_sharing_reserve: [600000, 1000000, 1400000, 1600000, 1600000, 1400000, 1200000, 1200000]
      capitalisation_reserve: 4000000

    management:
      allocation: { equity: [8%, 13%], property: [4%, 8%], cash: [1%, 5%] } # bonds take the rest
      new_bond_term: 10
      target_rate: { initial: 2.6%, smoothing: 0.7, margin: 0.5% }
      profit_sharing:
        financial_share: 85%
        technical_share: 90%
        reserve_corridor: [0.5%, 6%]
        shareholder_support: 25%

    # The company's own rule: as the PPB falls from 3% of the reserves to 1%, the ceiling on equity falls to 5%.
    rules:
      parameters: { lowest_ceiling: 5% }
      equity_weight: >
        min(standard, lowest_ceiling + (13% - lowest_ceiling)*ramp(profit_sharing_reserve/max(reserve, 1), 1%, 3%))

    standard_formula:
      earned_premiums: { last_year: 23400000, year_before: 22000000 }

    # From the accounts. The study is refused if its tables do not add up to them.
    control_totals: { policies: 403, reserve: 300843247 }

  # The shareholders' assets back no policy.
  shareholders:
    assets:
      cash: 3000000
      bonds:
        file: inventory-2025.csv
        where: { PORTFOLIO: OWN, CLASS: BOND }
        accrued_interest: excluded
        columns: *bonds
      equity: { file: inventory-2025.csv, where: { PORTFOLIO: OWN, CLASS: EQUITY }, columns: *holdings }

# What happened since previous.yaml that the positions alone do not show, for nestcap movement.
period:
  since: 2024-12-31
  equity: 11.6% # total returns
  property: 0.9%
  dividends: 800000
  new_rows: new-ids

# The business plan, for nestcap plan.
plan:
  years: 3
  new_business: new-business.csv
  payout: [50%, 50%, 50%] # of each year's net result
  capital_fund: shareholders
  stresses: [equity-crash]
