// The warnings on what a study says.

export const STUDY = {
  "§ means §, outside the usual § to §.": "§ signifie §, hors de la plage usuelle de § à §.",
  "If you mean §, write ¤ or ¤.": "Pour §, écrivez § ou §.",
  "If you mean §, write ¤.": "Pour §, écrivez §.",
  "Did you mean ¤?": "Vouliez-vous dire § ?",
  "Give §.": "Renseignez §.",
  "§ more is not listed.": "§ autre n’est pas listé.",
  "§ more are not listed.": "§ autres ne sont pas listés.",
  "Correct those above, then check again.": "Corrigez ceux qui précèdent, puis vérifiez à nouveau.",
  "¤ is read as §.": "§ est lu comme §.",
  "If the point separates thousands, remove it.": "Si le point sépare les milliers, retirez-le.",
  "A price of risk is given, but rates are risk-neutral in the real-world year too.":
    "Un prix du risque est donné, mais les taux restent risque-neutres dans l’année en monde réel.",
  "Give the real-world dynamics in real_world.rates.": "Donnez la dynamique en monde réel dans real_world.rates.",
  "This line is not rated: charged as unrated by the standard formula, but never in default in the credit model.":
    "Cette ligne n’est pas notée : la formule standard la charge comme telle, mais elle ne fait jamais défaut dans le modèle de crédit.",
  "§ lines are not rated: charged as unrated by the standard formula, but never in default in the credit model.":
    "§ lignes ne sont pas notées : la formule standard les charge comme telles, mais elles ne font jamais défaut dans le modèle de crédit.",
  "To have the model move them, map NR to one of its ratings with values, under columns.":
    "Pour que le modèle les fasse migrer, associez NR à l’une de ses notations avec values, sous columns.",
  "This line is taken for bonds of an EEA state in its own currency, which the standard formula exempts whatever their rating.":
    "Cette ligne est traitée comme des obligations d’un État de l’EEE dans sa devise, que la formule standard exempte quelle que soit leur notation.",
  "§ lines are taken for bonds of an EEA state in its own currency, which the standard formula exempts whatever their rating.":
    "§ lignes sont traitées comme des obligations d’un État de l’EEE dans sa devise, que la formule standard exempte quelle que soit leur notation.",
  "If that is wrong, give currency or credit_step.": "Si c’est à tort, renseignez currency ou credit_step.",
  "This line is sovereign, but not shown to be an EEA state's in its own currency, and so charged by rating like a company's.":
    "Cette ligne est souveraine, sans que rien montre qu’elle vient d’un État de l’EEE dans sa devise : elle est chargée selon sa notation, comme celle d’une entreprise.",
  "§ lines are sovereign, but not shown to be an EEA state's in its own currency, and so charged by rating like a company's.":
    "§ lignes sont souveraines, sans que rien montre qu’elles viennent d’un État de l’EEE dans sa devise : elles sont chargées selon leur notation, comme celles d’une entreprise.",
  "Give credit_step: government to those that are exempt, and spread_class: other_government to another state's in its own currency.":
    "Donnez credit_step: government à celles qui sont exemptées, et spread_class: other_government à celles d’un autre État dans sa devise.",
  "This § line is valued with a fixed coupon and one redemption.":
    "Cette ligne (§) est valorisée avec un coupon fixe et un remboursement unique.",
  "§ § lines are valued with a fixed coupon and one redemption.":
    "§ lignes (§) sont valorisées avec un coupon fixe et un remboursement unique.",
  "Allow for that in what you file: their response to rates is not their own.":
    "Tenez-en compte dans vos remises : leur sensibilité aux taux n’est pas la leur.",
  "The book value, §, is far from the nominal, §.": "La valeur comptable, §, est éloignée du nominal, §.",
  "Check that both are amounts for the whole line, in the same unit.":
    "Vérifiez que ce sont deux montants de la ligne entière, dans la même unité.",
  "This line is in ¤, but projected as if in ¤: only the standard formula moves exchange rates.":
    "Cette ligne est en §, mais projetée comme si elle était en § : seule la formule standard fait varier les changes.",
  "§ lines are in §, but projected as if in ¤: only the standard formula moves exchange rates.":
    "§ lignes sont en §, mais projetées comme si elles étaient en § : seule la formule standard fait varier les changes.",
  "Check that the amounts are converted to ¤.": "Vérifiez que les montants sont convertis en §.",
  "If the study is in §, set standard_formula.currency.": "Si l’étude est en §, renseignez standard_formula.currency.",
  "This line is valued as a floater, with a margin of the coupon less today's short rate.":
    "Cette ligne est valorisée à taux variable, avec pour marge le coupon moins le taux court du jour.",
  "§ lines are valued as floaters, with a margin of the coupon less today's short rate.":
    "§ lignes sont valorisées à taux variable, avec pour marge le coupon moins le taux court du jour.",
  "Give the margin in a column floating_margin.": "Donnez la marge dans une colonne floating_margin.",
  "The table has no line, so the fund holds no ¶.":
    "La table n’a aucune ligne : le fonds ne détient rien dans la classe « § ».",
  "Check the export, or remove the key.": "Vérifiez l’extraction, ou retirez la clé.",
  "The lines have no dates, so the first is taken to be the oldest and sold first.":
    "Les lignes ne sont pas datées : la première est supposée la plus ancienne, et vendue en premier.",
  "§ is not placed, and is held as a debt in cash: §.":
    "Un montant de § n’est pas classé, et est porté comme une dette en trésorerie : §.",
  "§ is not placed, and is held as type 2 equity: §.":
    "Un montant de § n’est pas classé, et est porté en actions de type 2 : §.",
  "The lines are §, and § more that nestcap check lists.": "Les lignes sont §, et § autres que nestcap check énumère.",
  "The lines are §.": "Les lignes sont §.",
  "units of funds": "des parts de fonds",
  "derivatives, whose exposure is left out": "des dérivés, dont l’exposition est ignorée",
  "short positions or overdrafts, whose risk is left out":
    "des positions vendeuses ou des découverts, dont le risque est ignoré",
  "callable bonds": "des obligations remboursables par anticipation",
  "convertible bonds": "des obligations convertibles",
  "inflation-linked bonds": "des obligations indexées sur l’inflation",
  "amortising bonds": "des obligations amortissables",
  "bonds with a variable coupon": "des obligations à coupon variable",
  "structured notes": "des titres structurés",
  "bonds in default": "des obligations en défaut",
  "bonds with no usable coupon, nominal or maturity": "des obligations sans coupon, nominal ou échéance utilisable",
  "lines with no valid CIC code": "des lignes sans code CIC valide",
  "assets of no class that nestcap projects": "des actifs d’aucune classe que nestcap projette",
  "the gap between a fund's lines and its value": "l’écart entre les lignes d’un fonds et sa valeur",
  "Give each fund's TPT under assets.look_through, or ask its manager for the lines within.":
    "Donnez le TPT de chaque fonds sous assets.look_through, ou demandez ses lignes à son gérant.",
  "Allow for the risk that they add or hedge in what you file.":
    "Tenez compte dans vos remises du risque qu’ils ajoutent ou couvrent.",
  "Allow for it in what you file.": "Tenez-en compte dans vos remises.",
  "To value such bonds as plain ones, give valued_as_fixed: [¤].":
    "Pour les valoriser comme des obligations classiques, indiquez valued_as_fixed: [§].",
  "Split each into a bond and equity, if you can value its option.":
    "Scindez chacune en une obligation et une action, si vous savez valoriser son option.",
  "Check that the charge suits them.": "Vérifiez que l’exigence leur convient.",
  "Complete their terms, unless they are perpetual.":
    "Complétez leurs caractéristiques, sauf si elles sont perpétuelles.",
  "Give each a code of four characters, as in FR21.": "Donnez à chacune un code de quatre caractères, tel que FR21.",
  "Ask the manager for the missing lines.": "Demandez au gérant les lignes manquantes.",
  "Lines with a negative value are booked at that value, which moves book assets by §.":
    "Les lignes de valeur négative sont comptabilisées à cette valeur, ce qui modifie l’actif comptable de §.",
  "Allow for it in control_totals.": "Tenez-en compte dans control_totals.",
  "Bonds with no nominal are taken to stand at par: § of §.":
    "Les obligations sans nominal sont supposées au pair : § sur §.",
  "Bonds that are valued as plain ones under valued_as_fixed: § of §.":
    "Obligations valorisées comme des obligations classiques en vertu de valued_as_fixed : § sur §.",
  "Ask the manager for fields 19 and 22.": "Demandez au gérant les champs 19 et 22.",
  "The price lies § bp from the risk-free curve.": "Le prix est à § pb de la courbe sans risque.",
  "The price lies § bp from the ¤ curve.": "Le prix est à § pb de la courbe §.",
  "Check the rating, the term, and that this is the value of the whole line, in the unit of its nominal.":
    "Vérifiez la notation, la maturité, et qu’il s’agit de la valeur de la ligne entière, dans l’unité de son nominal.",
  "Check the term, and that this is the value of the whole line, in the unit of its nominal.":
    "Vérifiez la maturité, et qu’il s’agit de la valeur de la ligne entière, dans l’unité de son nominal.",
  "With no market value, the model prices the line.": "Faute de valeur de marché, le modèle valorise la ligne.",
  "Fill the cell, unless that is intended.": "Remplissez la cellule, sauf si c’est voulu.",
  "The market value, §, is § of the model's price, §.": "La valeur de marché, §, vaut § du prix du modèle, §.",
  "Check that it is for the whole line, after indexing, and that the nominal is before indexing.":
    "Vérifiez qu’elle porte sur la ligne entière, après indexation, et que le nominal est avant indexation.",
  "On the curve the swap is worth §.": "Sur la courbe, le swap vaut §.",
  "Its fixed rate moves by § to meet this value.": "Son taux fixe est déplacé de § pour retrouver cette valeur.",
  "Check the leg that the fund pays, the term, and the value's sign and unit.":
    "Vérifiez la jambe que paie le fonds, la maturité, ainsi que le signe et l’unité de la valeur.",
  "The model prices the put at §.": "Le modèle valorise le put à §.",
  "Its strike moves by § to meet this value.": "Son prix d’exercice est déplacé de § pour retrouver cette valeur.",
  "Check the term, the dividend yield and the index's volatility.":
    "Vérifiez la maturité, le taux de dividende et la volatilité de l’indice.",
  "An SCR's real-world year migrates proportionally, so it leaves out single-name risk in that year.":
    "Dans l’année en monde réel d’un SCR, les migrations sont proportionnelles : le risque d’un émetteur isolé y est ignoré.",
  "Give each line its issuer, or assess concentration apart.":
    "Donnez son émetteur à chaque ligne, ou évaluez la concentration à part.",
  "The expected matrix lets some value leak.": "La matrice espérée laisse fuir un peu de valeur.",
  "Use pathwise for figures that you file.": "Prenez pathwise pour les chiffres que vous remettez.",
  "The funds hold and buy no rated bond, so the credit model has no effect.":
    "Les fonds ne détiennent ni n’achètent d’obligation notée : le modèle de crédit est sans effet.",
  "The fund holds and buys no rated bond, so the credit model has no effect.":
    "Le fonds ne détient ni n’achète d’obligation notée : le modèle de crédit est sans effet.",
  "Give the bond table a column rating, or remove the model.":
    "Ajoutez une colonne rating à la table des obligations, ou retirez le modèle.",
  "At book value, reserves and provisions exceed the assets by §.":
    "En valeur comptable, les réserves et provisions dépassent l’actif de §.",
  "Look for missing assets or a wrong unit.": "Cherchez des actifs manquants ou une unité erronée.",
  "If it is so, state control_totals.shareholder_capital.":
    "S’il en est bien ainsi, renseignez control_totals.shareholder_capital.",
  "Lapses rise when the fund beats the market.": "Les rachats augmentent quand le fonds fait mieux que le marché.",
  "Lapses fall when the market beats the fund.": "Les rachats diminuent quand le marché fait mieux que le fonds.",
  "Check its sign.": "Vérifiez son signe.",
  "No model point has a unit-linked reserve.": "Aucun groupe de contrats n’a de provision en unités de compte.",
  "Give the model points a unit_linked_reserve, or remove the block.":
    "Donnez une unit_linked_reserve aux groupes de contrats, ou retirez le bloc.",
  "The unit-linked reserve has no loading, so the insurer earns nothing on it.":
    "La provision en unités de compte n’a pas de chargement : l’assureur n’y gagne rien.",
  "Rows like this one, under § in euros, apply the euro fund's dynamic lapse to § of unit-linked reserves.":
    "Les lignes comme celle-ci, à moins de § en euros, appliquent les rachats dynamiques du fonds en euros à § de provisions en unités de compte.",
  "If those should not follow the credited rate, give them rows with no euro reserve and no premium.":
    "Si celles-ci ne doivent pas suivre le taux servi, donnez-leur des lignes sans provision en euros ni prime.",
  "§ of the annuities' reserve is for payments after year §.":
    "§ de la provision des rentes correspond à des arrérages postérieurs à l’année §.",
  "They are valued at the technical rate and escape every shock, which lowers the longevity charge and the risk margin.":
    "Ils sont évalués au taux technique et échappent à tous les chocs, ce qui réduit l’exigence de longévité et la marge de risque.",
  "Lengthen the horizon to § years.": "Portez l’horizon à § ans.",
  "No mortality table in use is by sex, so the column has no effect.":
    "Aucune table de mortalité utilisée ne distingue les sexes : la colonne est sans effet.",
  "Name a table by sex, such as TH/TF00-02, or list the column under unread.":
    "Désignez une table par sexe, telle que TH/TF00-02, ou listez la colonne sous unread.",
  "Annuities that name no table take the fund's, which is not generational.":
    "Les rentes qui ne désignent pas de table prennent celle du fonds, qui n’est pas générationnelle.",
  "Name theirs in a mortality column, or as a constant: TGH/TGF05 in France.":
    "Désignez la leur dans une colonne mortality, ou par une constante : TGH/TGF05 en France.",
  "The policies were written before the birth on §.": "Les contrats ont été souscrits avant la naissance, le §.",
  "Check the dates, and that of the extract.": "Vérifiez les dates, et celle de l’extraction.",
  "No policy has this product, so its costs have no effect.":
    "Aucun contrat ne relève de ce produit : ses frais sont sans effet.",
  "Give the policies a product column.": "Ajoutez une colonne product aux contrats.",
  "The corridor has no effect, since ¶ has target weights.":
    "Le corridor est sans effet, car la classe « § » a des poids cibles.",
  "Keep one of the two.": "Ne gardez que l’un des deux.",
  "The PAF follows article A331-2 of the Code des assurances, repealed in 2016, and was not checked against the text in force.":
    "La PAF suit l’article A331-2 du Code des assurances, abrogé en 2016, et n’a pas été vérifiée dans le texte en vigueur.",
  "Compare it with the rule of your own accounts.": "Comparez-la à la règle de vos propres comptes.",
  "The index is correlated with nothing, which flatters the SCR.":
    "L’indice n’est corrélé à rien, ce qui flatte le SCR.",
  "Give a pair such as ¤ in models.dependence.correlations, even if it is 0.":
    "Donnez une paire telle que § dans models.dependence.correlations, même à 0.",
  "The mortality table has no survivor at age §, so these policies all end in the first year.":
    "La table de mortalité n’a aucun survivant à § ans : ces contrats prennent tous fin la première année.",
  "The mortality table ¤ has no survivor at age §, so these policies all end in the first year.":
    "La table de mortalité § n’a aucun survivant à § ans : ces contrats prennent tous fin la première année.",
  "Correct the age, or extend the mortality table.": "Corrigez l’âge, ou prolongez la table de mortalité.",
  "The table stops at age §, so all who reach it die that year.":
    "La table s’arrête à § ans : tous ceux qui atteignent cet âge décèdent dans l’année.",
  "Extend the table.": "Prolongez la table.",
  "The rate of ¤ is used for that age alone, and nobody outlives the table.":
    "Le taux de § ne sert qu’à cet âge, et personne ne survit à la table.",
  "Give a row for each later age.": "Donnez une ligne pour chaque âge suivant.",
  "The table ¤ has no generation ¤: its last, ¤, is used.":
    "La table § n’a pas la génération § : on prend sa dernière, §.",
  "Check the age, or name another table.": "Vérifiez l’âge, ou désignez une autre table.",
  "No policy uses this table.": "Aucun contrat n’utilise cette table.",
  "Name it in a mortality column, or remove it.": "Désignez-la dans une colonne mortality, ou retirez-la.",
  "The list has § entries, and the plan § years.": "La liste a § valeurs, et le plan § ans.",
  "Shorten it, or lengthen plan.years.": "Raccourcissez-la, ou augmentez plan.years.",
  "No bond line has a rating or a credit step, so this has no effect.":
    "Aucune ligne obligataire n’a de notation ni d’échelon de crédit : cette clé est sans effet.",
  "Give the bond table a column credit_step, or move government_spreads.":
    "Ajoutez une colonne credit_step à la table des obligations, ou choquez government_spreads.",
  "Under Vasicek, the rate itself moves by about § a year.":
    "Dans le modèle de Vasicek, le taux lui-même varie d’environ § par an.",
  "Check that this is not CIR's σ.": "Vérifiez qu’il ne s’agit pas du σ du modèle CIR.",
  "On average the liabilities are § of the assets.": "En moyenne, le passif vaut § de l’actif.",
  "Check that both are in one unit, and that the closing provisions are included.":
    "Vérifiez qu’ils sont dans la même unité, et que les provisions de clôture sont comprises.",
  "§ scenarios are too few to show a probability of §.":
    "§ scénarios ne suffisent pas à faire apparaître une probabilité de §.",
  "The fund has no liabilities, so its target rate and profit sharing have no effect.":
    "Le fonds n’a pas de passif : son taux cible et sa participation aux bénéfices sont sans effet.",
  "Add its liabilities, or remove these keys if it holds assets alone.":
    "Ajoutez son passif, ou retirez ces clés s’il ne détient que des actifs.",
  "The mean return is § a year.": "Le rendement moyen est de § par an.",
  "Check that every parameter is yearly, and that the drift offsets the mean of the jumps.":
    "Vérifiez que chaque paramètre est annuel, et que la dérive compense la moyenne des sauts.",
  "¤ has a correlation of § in models.dependence, but none in the real-world year.":
    "La paire § a une corrélation de § dans models.dependence, mais aucune dans l’année en monde réel.",
  "Join both, or use another copula.": "Liez les deux, ou prenez une autre copule.",
  "State it here too, or state 0.": "Indiquez-la ici aussi, ou indiquez 0.",
  "Clayton's copula takes no correlations, so the regulation's are not used.":
    "La copule de Clayton ne prend pas de corrélations : celles du règlement ne sont pas utilisées.",
  "The regulation's correlations cannot hold beside the study's own, so they are scaled to § of their size.":
    "Les corrélations du règlement sont incompatibles avec celles de l’étude, et sont ramenées à § de leur valeur.",
  "List under real_world.dependence.factors all that move together, or use another copula.":
    "Listez sous real_world.dependence.factors tous les facteurs qui varient ensemble, ou prenez une autre copule.",
  "Review those of the snapshot, and state yours in real_world.dependence.":
    "Revoyez celles de l’instantané, et indiquez les vôtres dans real_world.dependence.",
  "The preset is a starting point: its laws reproduce the standard formula's shocks, and no data of yours.":
    "Le préréglage est un point de départ : ses lois reproduisent les chocs de la formule standard, et aucune de vos données.",
  "State each law and correlation from your own experience before you file a nested SCR.":
    "Fixez chaque loi et chaque corrélation d’après votre expérience avant de remettre un SCR par simulations imbriquées.",
  "The memory holds a rate, and § means §.": "La mémoire contient un taux, et § signifie §.",
  "No formula reads it.": "Aucune formule ne lit cette définition.",
  "Use it, or remove it.": "Utilisez-la, ou retirez-la.",
  "This sets § against §.": "Ceci rapproche § et §.",
  "Check that the two are in one unit.": "Vérifiez que les deux sont dans la même unité.",
  "A share of an amount is written as in 2%*reserve.": "Une part d’un montant s’écrit comme dans 2%*reserve.",
  "¤ stands beside §, where it means §.": "§ côtoie §, et y signifie §.",
  "¤ stands beside an amount, where it is an amount too.": "§ côtoie un montant, et y est aussi un montant.",
  "If it is a share, multiply it by an amount, as in 2%*reserve.":
    "Si c’est une part, multipliez-la par un montant, comme dans 2%*reserve.",
  "The formula adds 1 to a rate, which is 100%.": "La formule ajoute 1 à un taux, soit 100 %.",
  "The snapshot does not say how the capitalisation reserve is taxed.":
    "L’instantané ne dit pas comment la réserve de capitalisation est imposée.",
  "It is kept gross, as when it was stored, though the law books it net of tax.":
    "Elle reste brute, comme lors de son enregistrement, alors que la loi la comptabilise nette d’impôt.",
  "For the law's figures, run its study again, or give this key the value net-of-tax.":
    "Pour les chiffres conformes à la loi, relancez son étude, ou donnez à cette clé la valeur net-of-tax.",
};
