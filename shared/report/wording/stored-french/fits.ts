// The flags of a calibration or of a fit to history, and why a quote or a model is left out.

export const FITS = {
  "See nestcap calibrate for the fit.": "Voyez l’ajustement avec nestcap calibrate.",
  "See the fit with nestcap calibrate.": "Voyez l’ajustement avec nestcap calibrate.",
  "The fit was still improving after § steps.": "L’ajustement s’améliorait encore après § itérations.",
  "¤ is at its lower bound, §.": "Le paramètre § est à sa borne inférieure, §.",
  "¤ is at its upper bound, §.": "Le paramètre § est à sa borne supérieure, §.",
  "degrees_of_freedom is at its upper bound, 30: the copula is nearly Gaussian.":
    "Le paramètre degrees_of_freedom est à sa borne supérieure, 30 : la copule est presque gaussienne.",
  "¤ is at a bound of its search, § to § years.": "Le paramètre § est à une borne de sa recherche, de § à § ans.",
  "¤ is at a bound of its search, § to §.": "Le paramètre § est à une borne de sa recherche, de § à §.",
  "A year has one volatility, so the quotes that expire within a year (§) pull the fit from those at its end.":
    "Une année n’a qu’une volatilité : les cotations qui expirent en cours d’année (§) éloignent l’ajustement de celles de fin d’année.",
  "To match the year ends alone, list them under expiries.":
    "Pour ne reproduire que les fins d’année, listez-les sous expiries.",
  "The fit is poor: its RMS error is § of the mean volatility, and the worst quote is the †.":
    "L’ajustement est médiocre : son erreur quadratique moyenne vaut § de la volatilité moyenne, et la cotation la moins bien reproduite est « § ».",
  "These bonds do not determine the free parameters.": "Ces obligations ne déterminent pas les paramètres libres.",
  "Bond prices cannot tell § apart: other values of them fit just as well.":
    "Les prix des obligations ne permettent pas de distinguer § : d’autres valeurs conviennent aussi bien.",
  "Weights of over 100% offset each other: do not read them, or extend the curve with them.":
    "Des poids de plus de 100 % se compensent : ne les interprétez pas, et ne prolongez pas la courbe avec eux.",
  "No model has the sample's six moments: this is the nearest.":
    "Aucun modèle n’a les six moments de l’échantillon : celui-ci est le plus proche.",
  "No model has the sample's four moments: this is the nearest.":
    "Aucun modèle n’a les quatre moments de l’échantillon : celui-ci est le plus proche.",
  "jump_volatility is at an end of the profile's grid.":
    "Le paramètre jump_volatility est à une extrémité de la grille du profil.",
  "The history cannot tell this from a random walk: mean_reversion and long_term_rate are rough.":
    "L’historique ne se distingue pas d’une marche aléatoire : mean_reversion et long_term_rate sont imprécis.",
  "2ab is under σ², so the rate can reach 0.": "2ab est inférieur à σ² : le taux peut atteindre 0.",
  "Feller's condition, 2·kappa·theta ≥ nu², fails, so the variance can touch 0.":
    "La condition de Feller, 2·kappa·theta ≥ nu², n’est pas remplie : la variance peut toucher 0.",
  "Between the quotes, the model cannot follow the spline at § years, and keeps as near as it can.":
    "Entre les cotations, le modèle ne peut pas suivre la spline à § ans, et s’en tient au plus près.",
  "CIR has no negative rates.": "Le modèle CIR n’a pas de taux négatifs.",
  "Clayton's copula needs series that rise together, and a pair has a Kendall's τ of §.":
    "La copule de Clayton demande des séries qui montent ensemble, or une paire a un τ de Kendall de §.",
  "The correlations are not positive definite: one series all but follows from the others.":
    "Les corrélations ne sont pas définies positives : une série se déduit presque des autres.",
  "It needs at least § §, and there are §.": "Il faut au moins § §, et il y en a §.",
  "The returns' tails are no heavier than normal, so their moments show no jumps.":
    "Les queues des rendements ne sont pas plus épaisses que celles d’une loi normale : leurs moments ne montrent pas de sauts.",
  "Its upward jumps are so large that the price has no mean.":
    "Ses sauts à la hausse sont si grands que le prix n’a pas d’espérance.",
  "The returns span over § times the range of their middle 90%: look for a wrong price.":
    "Les rendements s’étendent sur plus de § fois la plage de leurs 90 % centraux : cherchez un prix erroné.",
  "Jumps so small leave the diffusion no variance: jump_volatility must be over §.":
    "Des sauts si petits ne laissent aucune variance à la diffusion : jump_volatility doit dépasser §.",
  "No share has a price both on § and on §.": "Aucune action n’a de prix à la fois le § et le §.",
  "CIR has positive rates only, and the history falls to §.":
    "Le modèle CIR n’a que des taux positifs, or l’historique descend à §.",
  "The rate follows a line or a curve, with no random part.":
    "Le taux suit une droite ou une courbe, sans part aléatoire.",
  "The history shows no mean reversion: each rate is § times the one before, plus a constant.":
    "L’historique ne montre pas de retour à la moyenne : chaque taux vaut § fois le précédent, plus une constante.",
  "The history shows no persistence: each rate is § times the one before, plus a constant.":
    "L’historique ne montre pas de persistance : chaque taux vaut § fois le précédent, plus une constante.",
  "The long-term rate would be §.": "Le taux de long terme serait de §.",
  "The dates are not daily, weekly, monthly, quarterly, half-yearly or yearly.":
    "Les dates ne sont ni quotidiennes, ni hebdomadaires, ni mensuelles, ni trimestrielles, ni semestrielles, ni annuelles.",
  "Only § of the § intervals between dates are a §.": "Seuls § des § intervalles entre dates ont le pas « § ».",
  "There are § dates a year: too many for weeks, and too few for days.":
    "Il y a § dates par an : trop pour des semaines, et trop peu pour des jours.",
  "history.rates gives no value to hold.": "history.rates ne donne aucune valeur à fixer.",
  "¤ needs a default probability outside 0 to 1": "§ demande une probabilité de défaut hors de 0 à 1",
  "no premium found refits ¤": "aucune prime trouvée ne reproduit §",
  "¤ has a negative probability": "§ a une probabilité négative",
  "Only the skewness and kurtosis of the history tell alpha from sigma, so both anchors are rough.":
    "Seuls l’asymétrie et l’aplatissement de l’historique distinguent alpha de sigma : ces deux ancrages sont imprécis.",
  "The fit is loose: its RMS error is § bp, on spreads of § bp on average.":
    "L’ajustement est lâche : son erreur quadratique moyenne est de § pb, pour des spreads de § pb en moyenne.",
  "The premium is still far from mu at the last quote, § years.":
    "La prime est encore loin de mu à la dernière cotation, à § ans.",
  "Repairing the generator moves a one-year probability by §.":
    "La correction du générateur déplace une probabilité à un an de §.",
  "The quotes are dated §, but the valuation date is §.":
    "Les cotations sont datées du §, mais la date d’arrêté est le §.",
  "The swaps and rates have § changes in common.": "Les swaps et les taux ont § variations en commun.",
  "The correlations are rough.": "Les corrélations sont imprécises.",
  "Left out, § of § quotes: §.": "Cotations écartées, § sur § : §.",
  "the option is not on whole years": "l’option ne porte pas sur des années entières",
  "the option ends after the curve": "l’option finit après la courbe",
  "the strike is over § standard deviations from the money":
    "le prix d’exercice est à plus de § écarts types de la monnaie",
  "the tenor is not a whole number of years": "la durée du sous-jacent n’est pas un nombre entier d’années",
  "the rate is not a one-year one": "le taux n’est pas un taux à un an",
  "a cap of a year or less has no annual caplet": "un cap d’un an ou moins n’a pas de caplet annuel",
  "the price is of a cap that cannot be annual": "le prix est celui d’un cap qui ne peut pas être annuel",
  "not among the expiries or strikes asked for": "hors des échéances ou des prix d’exercice demandés",
  "not among the expiries, tenors or strikes asked for":
    "hors des échéances, des durées ou des prix d’exercice demandés",
  "The quotes' median Black volatility is §, outside the usual § to §.":
    "La volatilité de Black médiane des cotations est de §, hors de la plage usuelle de § à §.",
  "Check the convention and the unit in quotes.": "Vérifiez la convention et l’unité sous quotes.",
  "Read as ¤, the quotes have a median normal volatility of § bp, outside the usual § to § bp.":
    "Lues en §, les cotations ont une volatilité normale médiane de § pb, hors de la plage usuelle de § à § pb.",
  "Check the convention, the shift and the unit in quotes.":
    "Vérifiez la convention, le décalage et l’unité sous quotes.",
  "Read as ¤, the quotes have a median normal volatility of § bp, which is low.":
    "Lues en §, les cotations ont une volatilité normale médiane de § pb, ce qui est faible.",
  "As Black volatilities in percent they would have about § bp.":
    "En volatilités de Black exprimées en pourcentage, elle serait d’environ § pb.",
  "Many expiries would be whole years with day_count: act/360.":
    "Beaucoup d’échéances seraient des années entières avec day_count: act/360.",
  "The volatilities are those of a rate that is not annual, and are applied to the one-year rate.":
    "Les volatilités sont celles d’un taux non annuel, et sont appliquées au taux à un an.",
  "The history gives § returns from one year-end to the next.":
    "L’historique donne § rendements d’une fin d’année à la suivante.",
  "The estimate is rough: see its interval.": "L’estimation est imprécise : voyez son intervalle.",
  "The series has no effect.": "La série est sans effet.",
  "Add fit or use, write history in place of a volatility or a correlation, or remove it.":
    "Ajoutez fit ou use, écrivez history à la place d’une volatilité ou d’une corrélation, ou retirez-la.",
  "The index moves by § from § to §.": "L’indice varie de § entre le § et le §.",
  "Check that this is no split, change of base or slip.":
    "Vérifiez qu’il ne s’agit pas d’une division, d’un changement de base ou d’une erreur de saisie.",
  "§ of the § returns are 0, which no model allows for.":
    "§ des § rendements sont nuls, ce qu’aucun modèle ne prévoit.",
  "Remove the dates with no trading, or set step to a longer period.":
    "Retirez les dates sans cotation, ou allongez le pas (step).",
  "Each return has a correlation of § with the one before, so the fit understates the year's volatility.":
    "Chaque rendement a une corrélation de § avec le précédent : l’ajustement sous-estime la volatilité annuelle.",
  "Set step to year.": "Indiquez step: year.",
  "Every rate is within § of 0.": "Tous les taux sont à moins de § de 0.",
  "Check the unit.": "Vérifiez l’unité.",
  "The history has only § steps of a §, or § years.": "L’historique ne compte que § pas (§), soit § ans.",
  "§ of the § intervals are not a §, and are left out.": "§ des § intervalles n’ont pas le pas « § », et sont écartés.",
  "Give a longer history, or read the standard errors.": "Donnez un historique plus long, ou lisez les erreurs types.",
  "Fill the gaps, or set step to a longer period.": "Comblez les trous, ou allongez le pas (step).",
  "Check that the history is that of an index, with no break.":
    "Vérifiez que l’historique est celui d’un indice, sans rupture.",
  "Check the history for a break or a wrong unit.": "Cherchez dans l’historique une rupture ou une unité erronée.",
};
