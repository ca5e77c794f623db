// The warnings of the methods, and of the commands that call them.

export const CAPITAL = {
  "The tolerance is finer than the outer scenarios and the proxy allow on this fund: the interval is wider than asked.":
    "La tolérance est plus fine que ne le permettent les scénarios primaires et le proxy sur ce fonds : l’intervalle est plus large que demandé.",
  "The path budget ran out before the tolerance was met: the interval is wider than asked.":
    "Le budget de trajectoires s’est épuisé avant d’atteindre la tolérance : l’intervalle est plus large que demandé.",
  "Raise max_paths.": "Augmentez max_paths.",
  "A table of § scenarios is too small to bound a 0.5% quantile: the interval's upper end is extrapolated.":
    "Une table de § scénarios est trop petite pour encadrer un quantile à 0,5 % : la borne haute de l’intervalle est extrapolée.",
  "The table's § scenarios bound the SCR to ±§, which no inner path can narrow.":
    "Les § scénarios de la table encadrent le SCR à ±§, ce qu’aucune trajectoire secondaire ne peut resserrer.",
  "§ would give about ±§.": "Avec §, on obtiendrait environ ±§.",
  "The rate model misses the table's † by § bp in root mean square, and the SCR is that of the model's curves.":
    "Le modèle de taux s’écarte de la table (§) de § pb en moyenne quadratique, et le SCR est celui des courbes du modèle.",
  "Give it more factors, or choose the terms that matter with fitted_terms.":
    "Donnez-lui plus de facteurs, ou choisissez les maturités qui comptent avec fitted_terms.",
  "These factors are drawn independently of the table, and of each other: ¶.":
    "Ces facteurs sont tirés indépendamment de la table, et les uns des autres : §.",
  "These factors have more shocks than the table has columns to fit, and move only as far as those columns need: ¶.":
    "Ces facteurs ont plus de chocs que la table n’a de colonnes à reproduire, et ne bougent qu’autant que ces colonnes l’exigent : §.",
  "The proxy misses the quantile by more than 2% of the SCR.": "Le proxy s’écarte du quantile de plus de 2 % du SCR.",
  "Raise outer or inner, or use the adaptive method.": "Augmentez --outer ou --inner, ou prenez la méthode adaptative.",
  "Too few outer scenarios to bound a 0.5% quantile: the interval's upper end is extrapolated.":
    "Les scénarios primaires sont trop peu nombreux pour encadrer un quantile à 0,5 % : la borne haute de l’intervalle est extrapolée.",
  "Use § or more.": "Prenez-en § ou plus.",
  "Give § or more.": "Donnez-en § ou plus.",
  "The nested SCR and own funds take no account of ring-fencing: one fund's gain offsets another's loss.":
    "Le SCR par simulations imbriquées et les fonds propres ignorent le cantonnement : le gain d’un fonds compense la perte d’un autre.",
  "nestcap standard-formula applies it.": "La commande nestcap standard-formula l’applique.",
  "The 99.5% quantile sits on a step: the loss is the same from § to §, as when one default sets it.":
    "Le quantile à 99,5 % est sur un palier : la perte est la même de § à §, comme lorsqu’un seul défaut la détermine.",
  "The SCR then ignores a small change in a probability, and jumps after a larger one.":
    "Le SCR ignore alors une petite variation de probabilité, et saute après une plus grande.",
  "Read the expected shortfall beside it.": "Lisez aussi la perte moyenne au-delà du quantile.",
  "The 99.5% quantile sits at the edge of a step: the loss jumps from about § at § to about § at §.":
    "Le quantile à 99,5 % est au bord d’un palier : la perte saute d’environ § (à §) à environ § (à §).",
  "A small change in a probability can move the SCR across that gap, which its interval need not span.":
    "Une petite variation de probabilité peut faire franchir ce saut au SCR, sans que son intervalle le couvre.",
  "The nested SCR has no spread risk on § of bonds with a credit step or a rating.":
    "Le SCR par simulations imbriquées ignore le risque de spread sur § d’obligations notées ou dotées d’un échelon de crédit.",
  "The nested SCR has no spread or default risk on § of bonds with a credit step or a rating.":
    "Le SCR par simulations imbriquées ignore les risques de spread et de défaut sur § d’obligations notées ou dotées d’un échelon de crédit.",
  "Give their steps a volatility in real_world.spread, or give them a rating under a random models.credit, or see nestcap standard-formula.":
    "Donnez une volatilité à leurs échelons dans real_world.spread, ou notez-les sous un models.credit aléatoire, ou voyez nestcap standard-formula.",
  "The nested SCR has no currency risk on § of foreign assets.":
    "Le SCR par simulations imbriquées ignore le risque de change sur § d’actifs en devises.",
  "Add real_world.currencies, or see nestcap standard-formula.":
    "Ajoutez real_world.currencies, ou voyez nestcap standard-formula.",
  "The nested SCR and the probability of ruin leave out the default of a single large name: §.":
    "Le SCR par simulations imbriquées et la probabilité de ruine ignorent le défaut d’une seule grande exposition : §.",
  "Both may be far too low.": "Tous deux peuvent être très sous-estimés.",
  "A line with no issuer counts as one name; give a state's bonds the credit_step government.":
    "Une ligne sans émetteur compte pour une exposition ; donnez aux obligations d’un État le credit_step government.",
  "Bond lines that name their issuer default by name under real_world.default, and nestcap standard-formula charges concentration.":
    "Les lignes obligataires qui nomment leur émetteur font défaut par émetteur sous real_world.default, et nestcap standard-formula charge la concentration.",
  "Credit is correlated with no other risk, so spreads do not widen in the years that set the SCR, while rated bonds earn their risk premium in every year.":
    "Le crédit n’est corrélé à aucun autre risque : les spreads ne s’écartent pas dans les années qui fixent le SCR, alors que les obligations notées gagnent chaque année leur prime de risque.",
  "The credit model may then lower the SCR.": "Le modèle de crédit peut alors abaisser le SCR.",
  "Give a correlation such as equity/credit: -0.5, and review real_world.credit.":
    "Donnez une corrélation telle que equity/credit: -0.5, et revoyez real_world.credit.",
  "The leakage test is inconclusive: it would miss a leak of §, and should find one of §.":
    "Le test de fuite n’est pas concluant : il laisserait passer une fuite de §, et devrait en détecter une de §.",
  "About § paths are needed, against § here.": "Il faut environ § trajectoires, contre § ici.",
  "About § times the paths are needed: try --tolerance ¤, and raise --max-paths if the run stops short.":
    "Il faut environ § fois plus de trajectoires : essayez --tolerance §, et augmentez --max-paths si le calcul s’arrête trop tôt.",
  "About § times the paths are needed.": "Il faut environ § fois plus de trajectoires.",
  "About § times the paths are needed: try --outer ¤ --inner ¤, or --method adaptive.":
    "Il faut environ § fois plus de trajectoires : essayez --outer § --inner §, ou --method adaptive.",
  "The § is too noisy to use: its standard error is §, and should be under §.":
    "Le § est trop bruité pour être utilisé : son erreur type est de §, et devrait rester sous §.",
  "About § real-world scenarios are needed.": "Il faut environ § scénarios en monde réel.",
  "Run lsmc again with more outer scenarios and inner paths, or update the study and run that.":
    "Relancez lsmc avec plus de scénarios primaires et de trajectoires secondaires, ou mettez l’étude à jour et relancez-la.",
  "¤ has no effect on §.": "Le réglage § est sans effet sur §.",
  "The input charge for counterparty default adds to the one from exposures.":
    "L’exigence saisie pour le défaut de contrepartie s’ajoute à celle qui vient des expositions.",
  "Check that they do not overlap.": "Vérifiez qu’elles ne se recouvrent pas.",
  "Equity is shocked with no symmetric adjustment.": "Les actions sont choquées sans ajustement symétrique.",
  "The symmetric adjustment of § is past the limit of the § regime: § is used.":
    "L’ajustement symétrique de § dépasse la borne du régime de § : on retient §.",
  "Assets worth § could not be placed, and are charged as type 2 equity.":
    "Des actifs valant § n’ont pas pu être classés, et sont chargés comme des actions de type 2.",
  "The exposure of any derivative or short position among the unplaced lines is left out.":
    "L’exposition des dérivés et des positions vendeuses parmi les lignes non classées est ignorée.",
  "nestcap check lists them.": "La commande nestcap check les énumère.",
  "Bond lines with no credit_step or rating carry no spread or concentration charge: § of §.":
    "Les lignes obligataires sans credit_step ni notation ne portent d’exigence ni de spread ni de concentration : § sur §.",
  "Give each a credit_step: 0 to 6, government or unrated.":
    "Donnez à chacune un credit_step : 0 à 6, government ou unrated.",
  "Some bond lines take their credit quality step from their rating (AAA is 0, and CCC 6), and none of them is exempt as a government bond.":
    "Certaines lignes obligataires tirent leur échelon de qualité de crédit de leur notation (0 pour AAA, 6 pour CCC), et aucune n’est exemptée comme obligation d’État.",
  "Give each a credit_step.": "Donnez à chacune un credit_step.",
  "Linkers are taken to be government bonds, with no spread charge.":
    "Les obligations indexées sont traitées comme des obligations d’État, sans exigence de spread.",
  "The bridge keeps today's volatility adjustment.": "Le passage conserve la correction pour volatilité d’aujourd’hui.",
  "For that of 2027, give standard_formula.own_volatility_adjustment.":
    "Pour celle de 2027, renseignez standard_formula.own_volatility_adjustment.",
  "The bridge keeps the study's curve throughout, so it leaves out the change of extrapolation.":
    "Le passage conserve la courbe de l’étude d’un bout à l’autre, et ignore donc le changement d’extrapolation.",
  "Its premiums are left out of operational risk.": "Ses primes sont absentes du risque opérationnel.",
  "Its cash and hedges bear no default charge.":
    "Sa trésorerie et ses couvertures ne portent pas d’exigence pour défaut.",
  "Its restricted own funds are taken to be its book equity, and its future profits to be free.":
    "Ses fonds propres restreints sont pris égaux à ses capitaux propres comptables, et ses résultats futurs sont supposés libres.",
  "If that is not so, give funds.¤.standard_formula.restricted_own_funds.":
    "Sinon, renseignez funds.§.standard_formula.restricted_own_funds.",
  "Bond lines with no issuer carry no concentration charge: § of §.":
    "Les lignes obligataires sans émetteur ne portent pas d’exigence de concentration : § sur §.",
  "Give each an issuer.": "Donnez à chacune un émetteur.",
  "Cash of § is at no bank of §, and bears no default charge.":
    "Une trésorerie de § n’est dans aucune banque de §, et ne porte pas d’exigence pour défaut.",
  "Add a line of cash with no value.": "Ajoutez une ligne de trésorerie sans montant.",
  "The hedges bear no default charge.": "Les couvertures ne portent pas d’exigence pour défaut.",
  "Add their banks to §.": "Ajoutez leurs banques à §.",
  "Long-term equity takes its reduced shock on the study's word: the conditions of article 171a are not tested.":
    "Les actions de long terme reçoivent leur choc réduit sur la foi de l’étude : les conditions de l’article 171 bis ne sont pas vérifiées.",
  "Under the § regime, the two rate shocks cost the same within two standard errors.":
    "Sous le régime de §, les deux chocs de taux coûtent autant, à deux erreurs types près.",
  "Which one binds sets the market correlations, so the SCR could jump.":
    "Celui qui est retenu fixe les corrélations de marché : le SCR pourrait donc sauter.",
  "Give more paths.": "Prenez plus de trajectoires.",
  "Counterparty default is not modelled, and counts as 0.":
    "Le défaut de contrepartie n’est pas modélisé, et compte pour 0.",
  "Give §, or §.": "Renseignez §, ou §.",
  "Operational risk rests on provisions alone.": "Le risque opérationnel repose sur les seules provisions.",
  "The transitional exceeds the risk margin, and the excess lowers the provisions on which operational risk and the MCR rest.":
    "La déduction transitoire dépasse la marge de risque, et l’excédent réduit les provisions sur lesquelles reposent le risque opérationnel et le MCR.",
  "That rule was not checked against EIOPA's guidelines.":
    "Cette règle n’a pas été vérifiée dans les orientations de l’EIOPA.",
  "The MCR is its absolute floor, § euros.": "Le MCR est à son plancher absolu, § euros.",
  "If the study is in another unit, give ¤.": "Si l’étude est dans une autre unité, renseignez §.",
  "The § figures rest on parameters that were not checked against the legal text: §.":
    "Les chiffres du régime de § reposent sur des paramètres non vérifiés dans le texte réglementaire : §.",
  "The own volatility adjustment follows secondary sources.":
    "La correction pour volatilité propre à l’entreprise suit des sources secondaires.",
  "It was not checked against the legal text.": "Elle n’a pas été vérifiée dans le texte réglementaire.",
  "The run stopped at max_paths before the SCR was known to ±§.":
    "Le calcul s’est arrêté à max_paths avant que le SCR soit connu à ±§.",
  "It is known to ±§.": "Il l’est à ±§.",
  "The curve is taken to hold no volatility adjustment.": "La courbe est supposée sans correction pour volatilité.",
  "Give §, even if it is 0.": "Renseignez §, même à 0.",
  "The curve has no UFR, so the 2027 rate shocks are not extrapolated beyond § years: the table serves at every maturity.":
    "La courbe n’a pas d’UFR : les chocs de taux de 2027 ne sont pas extrapolés au-delà de § ans, et la table sert à toutes les maturités.",
  "The 2027 figures rest on the study's curve as it stands.":
    "Les chiffres du régime de 2027 reposent sur la courbe de l’étude telle quelle.",
  "To extrapolate it as from 2027, give curve.extrapolation with the method smoothing-point.":
    "Pour l’extrapoler comme à partir de 2027, renseignez curve.extrapolation avec la méthode smoothing-point.",
  "The 2027 rate shocks take § years as the liquid maturity before §.":
    "Les chocs de taux de 2027 prennent § ans comme maturité liquide précédant § ans.",
  "The 2027 rate shocks put all the weight of the last liquid forward rate at § years.":
    "Les chocs de taux de 2027 mettent tout le poids du dernier taux à terme liquide à § ans.",
  "The best estimate is never positive, so the risk margin holds today's SCR to the end.":
    "La meilleure estimation n’est jamais positive : la marge de risque maintient le SCR d’aujourd’hui jusqu’au terme.",
  "The best estimate more than doubles by year §, so the SCR cannot follow it from today.":
    "La meilleure estimation fait plus que doubler d’ici l’année § : le SCR ne peut pas la suivre dès aujourd’hui.",
  "The risk margin holds today's SCR until that year, and runs it off from there.":
    "La marge de risque maintient le SCR d’aujourd’hui jusqu’à cette année, puis l’écoule.",
  "Surplus funds follow the ACPR's simplified method as a secondary source gives it.":
    "Les fonds excédentaires suivent la méthode forfaitaire de l’ACPR, telle qu’une source secondaire la donne.",
  "It was not checked against the ACPR's text.": "Elle n’a pas été vérifiée dans le texte de l’ACPR.",
  "Its surplus funds are valued on the benefits after year §, by analogy with the eight years of a savings fund.":
    "Ses fonds excédentaires sont évalués sur les prestations postérieures à l’année §, par analogie avec les huit ans d’un fonds d’épargne.",
  "No benefit is projected after year §, so surplus funds count as 0.":
    "Aucune prestation n’est projetée après l’année § : les fonds excédentaires comptent pour 0.",
  "Lengthen the horizon, or give §.": "Allongez l’horizon, ou renseignez §.",
  "Surplus funds would exceed future discretionary benefits, and are held to that amount.":
    "Les fonds excédentaires dépasseraient les prestations discrétionnaires futures, et sont plafonnés à ce montant.",
  "The templates break the rule ¤.": "Les états enfreignent la règle §.",
  "Do not file them.": "Ne les remettez pas.",
  "The mix is that of the fund ¤.": "L’allocation est celle du fonds §.",
  "Own funds, the SCR and the ratio are the company's.":
    "Les fonds propres, le SCR et le ratio sont ceux de la société.",
  "On fresh scenarios the best mix is ruined with a probability of §, over the limit.":
    "Sur de nouveaux scénarios, la meilleure allocation a une probabilité de ruine de §, au-dessus de la limite.",
  "Raise programme.scenarios, or lower programme.ruin_limit to keep a margin.":
    "Augmentez programme.scenarios, ou abaissez programme.ruin_limit pour garder une marge.",
  "On fresh scenarios § misses its ratio of §: it has § ± §.":
    "Sur de nouveaux scénarios, § manque son ratio de § : il ressort à § ± §.",
  "On fresh scenarios § misses its ratio of §: it has none.":
    "Sur de nouveaux scénarios, § manque son ratio de § : il n’y a pas de ratio.",
  "Ask for a higher ratio, or for more precision.": "Demandez un ratio plus élevé, ou plus de précision.",
  "The ratio's standard error is § of it, so the search kept a margin of about §.":
    "L’erreur type du ratio en représente § : la recherche a donc gardé une marge d’environ §.",
  "Better mixes, today's among them, may reach the ratio too.":
    "De meilleures allocations, dont celle d’aujourd’hui, atteignent peut-être aussi le ratio.",
  "Ask for more paths or a smaller tolerance.": "Demandez plus de trajectoires ou une tolérance plus fine.",
  "The best mix buys ¤ bonds.": "La meilleure allocation achète des obligations §.",
  "The safest mix buys ¤ bonds.": "L’allocation la plus sûre achète des obligations §.",
  "A mix of the frontier buys ¤ bonds.": "Une allocation de la frontière achète des obligations §.",
  "Buying ¤ bonds can flatter own funds and the SCR.":
    "L’achat d’obligations § peut flatter les fonds propres et le SCR.",
  "Their defaults are spread evenly, as over countless issuers, and a first year writes § off their book value, which can build a hidden reserve.":
    "Leurs défauts sont répartis uniformément, comme sur une infinité d’émetteurs, et la première année retire § de leur valeur comptable, ce qui peut créer une réserve latente.",
  "Do not choose a rating on these figures.": "Ne choisissez pas une notation sur ces chiffres.",
  "Compare with models.credit.defaults: total, and see ¤.": "Comparez avec models.credit.defaults: total, et voyez §.",
  "¤ counts in portfolio, since it does not fit the opening's positions.":
    "La donnée § compte dans le poste « Portefeuille », car elle ne convient pas aux positions d’ouverture.",
  "¤ cannot change alone, and counts in ¶.": "La donnée § ne peut pas changer seule, et compte dans le poste « § ».",
  "Neither assets nor liabilities can be replaced alone, so portfolio is not split.":
    "Ni l’actif ni le passif ne peut être remplacé seul : le poste « Portefeuille » n’est donc pas ventilé.",
  "The SCR is not positive at every step, so the ratio has no movement.":
    "Le SCR n’est pas positif à chaque étape : la variation du ratio n’est donc pas analysée.",
  "The closing's period starts on §, and not on the opening date, so it is not used.":
    "La période de l’arrêté commence le §, et non à la date d’ouverture : elle n’est pas utilisée.",
  "State the period since §.": "Décrivez la période depuis le §.",
  "Positions alone do not show returns, new business or dividends, so surprises in them count in portfolio.":
    "Les seules positions ne montrent ni rendements, ni affaires nouvelles, ni dividendes : leurs écarts comptent dans le poste « Portefeuille ».",
  "To part them, give ¤ in the closing.": "Pour les isoler, renseignez § dans l’arrêté.",
  "The projection is yearly, so the expected step takes § of a year's roll after the whole years.":
    "La projection est annuelle : l’étape attendue prend § du déroulement d’une année, après les années entières.",
  "The projection is yearly, so the expected step takes § of a year's roll.":
    "La projection est annuelle : l’étape attendue prend § du déroulement d’une année.",
  "What that misses counts in portfolio.": "Ce qui lui échappe compte dans le poste « Portefeuille ».",
  "A stored result has the nested SCR, and this movement the standard formula's.":
    "Un résultat enregistré a le SCR par simulations imbriquées, et cette analyse celui de la formule standard.",
  "Give --scr nested to explain the stored figures.": "Indiquez --scr nested pour expliquer les chiffres enregistrés.",
  "A stored result was valued on a table of scenarios, and this movement on the study's own models.":
    "Un résultat enregistré a été évalué sur une table de scénarios, et cette analyse sur les modèles de l’étude.",
  "Its figures may differ from the stored ones.": "Ses chiffres peuvent différer de ceux qui sont enregistrés.",
  "The plan ends with year §.": "Le plan s’arrête à l’année §.",
  "Later years have no new business.": "Les années suivantes n’ont pas d’affaires nouvelles.",
  "The plan has no new business, so the fund runs off.":
    "Le plan n’a pas d’affaires nouvelles : le fonds est en extinction.",
  "From § the standard formula is that of §.": "À partir du §, la formule standard est celle de §.",
  "The curve and its volatility adjustment still follow today's forwards, and are not built again by the new method.":
    "La courbe et sa correction pour volatilité suivent toujours les taux à terme d’aujourd’hui, et ne sont pas reconstruites par la nouvelle méthode.",
  "No capital paid in today was found to prevent the breach under: ¤.":
    "Aucun apport fait aujourd’hui n’a suffi à éviter le non-respect dans ces scénarios : §.",
  "Random years leave these real-world factors at rest, so the chance of a breach may be too low: ¶.":
    "Les années aléatoires laissent ces facteurs en monde réel au repos, et la probabilité de non-respect peut être sous-estimée : §.",
  "No year within § standard deviations was found to take the ratio to §.":
    "Aucune année trouvée à moins de § écarts types ne ramène le ratio à §.",
  "The median year already ends at or under §.": "L’année médiane finit déjà à § ou en dessous.",
  "The ratios count on capital that the shareholder injects under the policy, in: ¤.":
    "Les ratios comptent sur le capital que l’actionnaire apporte selon la politique de capital, dans ces scénarios : §.",
  "The reverse stress test takes the ratio before the capital policy acts.":
    "Le test de résistance inversé prend le ratio avant que la politique de capital n’agisse.",
  "The proxy is rough: its error on the ratio is §.": "Le proxy est grossier : son erreur sur le ratio est de §.",
  "Raise fit_paths, or value each move in full.": "Augmentez fit_paths, ou évaluez chaque choc en entier.",
  "Narrow its ranges, or value each move in full.": "Resserrez ses plages, ou évaluez chaque choc en entier.",
  "The study holds no equity, so a move of equity changes nothing.":
    "L’étude ne détient pas d’actions : un choc sur les actions ne change rien.",
  "No bond line states a credit risk, so a move of spreads changes nothing.":
    "Aucune ligne obligataire n’indique de risque de crédit : un choc sur les spreads ne change rien.",
  "Give corporate bonds a rating or a credit_step.":
    "Donnez une notation ou un credit_step aux obligations d’entreprises.",
  "The rolled study was not stored.": "L’étude projetée n’a pas été enregistrée.",
  "Give ¤ to keep it.": "Indiquez § pour la conserver.",
  "A move of ¤ does not reach §.": "Un choc sur § n’atteint pas §.",
  "To strike every holder, move §.": "Pour toucher tous les détenteurs, choquez §.",
  "A snapshot's models are not fitted again.": "Les modèles d’un instantané ne sont pas recalibrés.",
  "Give the study instead.": "Donnez plutôt l’étude.",
  "The study is left as it was.": "L’étude reste inchangée.",
  "Move another input, or by an amount.": "Choquez une autre donnée, ou choquez d’un montant.",
  "§ is added as an amount.": "§ est ajouté comme un montant.",
  "For a share of the input, give share.": "Pour une proportion de la donnée, utilisez la clé share.",
  "This usual case is left out.": "Ce cas usuel est omis.",
  "§ of the § quotes lie beyond the scenarios or between their year ends, and are not tested.":
    "§ des § cotations tombent au-delà des scénarios ou entre leurs fins d’année, et ne sont pas testées.",
  "nestcap calibrate simulates them all under the study's models.":
    "La commande nestcap calibrate les simule toutes avec les modèles de l’étude.",
  "These tests are inconclusive, being too loose to find an error: §.":
    "Ces tests ne sont pas concluants, car trop lâches pour détecter une erreur : §.",
  "The table's opening † is §, and the study's §.": "À l’ouverture, la table donne {2} ({1}), et l’étude {3}.",
  "Give the study the table's curve.": "Donnez à l’étude la courbe de la table.",
  "The fund's caps are priced today by the study's rate model, not by the table.":
    "Les caps du fonds sont valorisés aujourd’hui par le modèle de taux de l’étude, et non par la table.",
  "Calibrate both to the same quotes, or value will leak.":
    "Calibrez les deux sur les mêmes cotations, sinon il y aura une fuite.",
  "It is not used: EIOPA's curve is taken as published.":
    "Cette clé n’est pas utilisée : la courbe de l’EIOPA est prise telle que publiée.",
  "It is applied as it stands to EIOPA's stored curve.":
    "Cette clé est appliquée telle quelle à la courbe enregistrée de l’EIOPA.",
  "To keep it, name the study's curve with eiopa.": "Pour la conserver, désignez la courbe de l’étude avec eiopa.",
  "Check that its figures hold on that curve's date.": "Vérifiez que ses chiffres valent à la date de cette courbe.",
  "It is not used: it holds on the study's own curve, and the run is on EIOPA's stored one.":
    "Cette clé n’est pas utilisée : elle vaut pour la courbe de l’étude, et le calcul se fait sur la courbe enregistrée de l’EIOPA.",
  "To use it, submit the study as it stands.": "Pour l’utiliser, soumettez l’étude telle quelle.",
  "The last closing, of §, is not compared: its ratio, currency or unit is not this one's, or its result cannot be read.":
    "L’arrêté précédent, du §, n’est pas comparé : son ratio, sa devise ou son unité diffère, ou son résultat est illisible.",
};
