# yaml-language-server: $schema=../../schema/study.schema.json
#
# The general fund of study.yaml as a study of its own, read from the insurer's extracts. The curve and the mortality
# tables are official; all the rest is invented.
# docs/actuary/portfolios.md describes the mappings. Amounts are in euros.
format: 1
name: Example closing, general fund
valuation_date: 2025-12-31
horizon: 50

curve: { file: curve.csv } # EIOPA's euro curve with volatility adjustment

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

assets:
  cash: 24000000
  bonds:
    file: obligations.csv
    accrued_interest: excluded # prices and book values are clean: nestcap adds the coupon accrued
    columns:
      valuation_date: Date d'arrêté # checked on every row
      id: Code
      issuer: Émetteur
      nominal: [Quantité, Nominal unitaire] # multiplied
      coupon: { column: Taux facial (%), unit: percent }
      frequency: { column: Périodicité, values: { Annuel: 1, Semestriel: 2, Trimestriel: 4 } }
      maturity_date: Échéance
      market_value: { column: Cours pied de coupon, unit: percent_of_par }
      book_value: VNC hors coupon couru
      credit_step:
        column: [Type, Notation] # joined by /
        values:
          Souverain/AA-: government
          Souverain/BBB+: government
          Privé/AA: 1
          Privé/A+: 2
          Privé/A: 2
          Privé/A-: 2
          Privé/BBB+: 3
          Privé/BBB: 3
          Privé/BBB-: 3
          Privé/NR: unrated
  equity:
    file: placements.csv
    where: { Classe: Actions }
    unread: [Libellé]
    columns: &placements
      valuation_date: Date d'arrêté
      id: Code
      purchase_date: Date d'achat # orders the lots
      book_value: { column: Prix de revient, unit: thousands }
      impairment: { column: PDD, unit: thousands }
      market_value: { column: Valeur de réalisation, unit: thousands }
      income_yield: Rendement
  property:
    file: placements.csv
    where: { Classe: Immobilier }
    columns: *placements
  # Each notional is what the premium buys in the rate model.
  caps: [{ premium: 2400000, strike: 4.5%, term: 8, reference_term: 10 }]
  floors: [{ premium: 1500000, strike: 1.5%, term: 10, reference_term: 10 }]

liabilities:
  model_points:
    file: epargne.csv
    columns:
      valuation_date: Date d'arrêté
      id: [Produit, Groupe]
      policies: Nb contrats
      sex: &sex { column: Sexe, values: { H: male, F: female } }
      birth_date: Date de naissance
      issue_date: Date d'effet
      maturity_date: Date de terme # empty for whole-life policies
      reserve: PM euros
      guaranteed_rate: { column: TMG (%), unit: percent }
      guarantee_basis: { column: Base TMG, values: { Brut: gross, Net: net } }
      loading: { column: Frais euros (‰), unit: per_mille }
      last_credited_rate: { column: Taux servi (%), unit: percent }
      financial_share: { column: Clause de PB (%), unit: percent }
      premium: Primes annuelles
      premium_term: { constant: 5 }
      entry_loading: { column: Frais sur versements (%), unit: percent }
      surrender_penalty: { column: Pénalité de rachat (%), unit: percent }
      partial_surrender: { constant: 1.5% }
      unit_linked_reserve: PM UC
      unit_linked_loading: { column: Frais UC (‰), unit: per_mille }
  annuities:
    file: rentes.csv
    columns:
      valuation_date: Date d'arrêté
      id: Groupe
      policies: Nb rentiers
      sex: *sex
      birth_year: Génération
      amount: Arrérages annuels
      technical_rate: { column: Taux technique (%), unit: percent }
      mortality: { constant: TGH/TGF05 }
  unit_linked: { equity_share: 60%, bond_term: 5, expense_rate: 0.45% }
  mortality: TH/TF00-02
  structural_lapse:
    file: rachats.csv
    columns: { policy_year: Année de contrat, rate: Taux de rachat total }
  dynamic_lapse: { reference_term: 10, preset: midpoint }
  expenses: { of_reserve: 0.3%, per_policy: 35 }
  profit_sharing_reserve: [2000000, 4000000, 6000000, 6000000, 5000000, 4000000, 4000000, 3000000]
  capitalisation_reserve: 13000000

management:
  allocation: { property: [5%, 9%], cash: [1%, 4%] }
  target_weights: { equity: [13%, 12.5%, 12%] }
  equity_cost: fifo
  realise_equity_gains: 20%
  provisions: { impairment_threshold: 20%, liquidity_years: 3 }
  new_bond_term: 10
  target_rate: { initial: 2.6%, smoothing: 0.7, margin: 0.5% }
  profit_sharing:
    financial_share: 85%
    technical_share: 90%
    reserve_corridor: [0.5%, 6%]
    shareholder_support: 25%
    interim_bonus: 60%
    carry_forward: true

tax: { corporate_rate: 25.83%, social_levy: 17.2% }

standard_formula:
  curve: { volatility_adjustment: 0.14%, ufr: 3.3% } # EIOPA's; a plain table of rates does not say
  equity:
    type_2_share: 13%
    symmetric_adjustment: 5% # invented: take EIOPA's figure for the valuation date
    currencies: { USD: 15% }
  earned_premiums: { last_year: 38000000, year_before: 35000000 }
  unit_linked_expenses: 950000
  inputs: { counterparty_default: 1600000 }

# From the accounts. The study is refused if its tables do not add up to them, within 0.01%.
control_totals:
  market_assets: 1032119698
  book_assets: 1041169599
  reserve: 820712450
  unit_linked_reserve: 220951619
  annuity_reserve: 64338324
  policies: 23664
  shareholder_capital: 109118825
