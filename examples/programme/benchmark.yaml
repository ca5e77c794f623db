# yaml-language-server: $schema=../../schema/programme.schema.json
#
# Returns and liabilities are normal, so ruin has a closed form and the optimum is known: a mean return of 7.8358%.
format: 1
name: Optimiser benchmark
valuation_date: 2006-12-31

programme:
  assets: 1
  liabilities: { mean: 0.85, standard_deviation: 0.05 }
  returns:
    model: normal
    bonds: { mean: 4.9%, standard_deviation: 4% }
    equity: { mean: 12.1%, standard_deviation: 21.1% }
    property: { mean: 3.7%, standard_deviation: 6.9% }
    hedge_funds: { mean: 10.6%, standard_deviation: 5.5% }
    cash: { mean: 3.3%, standard_deviation: 1.1% }
    correlations: { equity/property: 0.6 }
