// The warnings on how a file or a table is read.

export const TABLES = {
  "Numbers in place of dates are read as Excel's count of days: ¤ is §.":
    "Les nombres à la place de dates sont lus comme des numéros de jour d’Excel : § est le §.",
  "If that is not the day, write dates as YYYY-MM-DD.":
    "Si ce n’est pas le bon jour, écrivez les dates sous la forme AAAA-MM-JJ.",
  "¤ is taken for a note under the table.": "§ est pris pour une note sous la table.",
  "Map what matters under columns, and list the rest under unread.":
    "Associez ce qui compte sous columns, et listez le reste sous unread.",
  "Remove it if that is intended.": "Retirez-la si c’est voulu.",
  "Remove it.": "Retirez cet élément.",
  "Remove them.": "Retirez ces éléments.",
  "¤ holds no number, and is taken for part of the header.":
    "§ ne contient aucun nombre, et est pris pour une partie de l’en-tête.",
  "If it is a row of data, give it its numbers.": "Si c’est une ligne de données, donnez-lui ses nombres.",
  "The column is not read, and has no effect on the results.":
    "La colonne n’est pas lue, et est sans effet sur les résultats.",
  "These § are not read, and have no effect on the results.":
    "Ces § colonnes ne sont pas lues, et sont sans effet sur les résultats.",
  "1 row is left out by where (§), in which §.": "1 ligne est écartée par where (§), dans laquelle §.",
  "§ rows are left out by where (§), in which §.": "§ lignes sont écartées par where (§), dans lesquelles §.",
  "Check that nothing there belongs to the table.": "Vérifiez que rien n’y appartient à la table.",
  "Some numbers have a decimal point and others a decimal comma.":
    "Certains nombres ont un point décimal, et d’autres une virgule.",
  "Check them, and keep to one mark.": "Vérifiez-les, et tenez-vous à un seul séparateur.",
  "The column holds no figure, and has no effect.": "La colonne ne contient aucun chiffre, et est sans effet.",
  "Read in percent, the whole column is under 0.1%.": "Lue en pourcentage, toute la colonne est sous 0,1 %.",
  "Remove unit if it holds decimals, as a workbook's cells do when they show a % sign.":
    "Retirez unit si elle contient des décimaux, comme les cellules d’un classeur qui affichent le signe %.",
  "The last line has no line end, so its last number may be cut short.":
    "La dernière ligne n’a pas de fin de ligne : son dernier nombre est peut-être tronqué.",
  "Check that the file was copied whole.": "Vérifiez que le fichier a été copié en entier.",
  "The file is not in UTF-8, and some names look garbled when it is read as Windows-1252.":
    "Le fichier n’est pas en UTF-8, et certains noms semblent altérés quand il est lu en Windows-1252.",
  "Save it as UTF-8.": "Enregistrez-le en UTF-8.",
  "¤ in ¤ gives §.": "§ dans § donne §.",
  "¤ gives §.": "§ donne §.",
  "Check the row, and the field's rule under columns.": "Vérifiez la ligne, et la règle du champ sous columns.",
  "For a whole column, give it unit: percent under columns.":
    "Pour toute une colonne, donnez-lui unit: percent sous columns.",
  "Or set unit for the whole file.": "Ou renseignez unit pour tout le fichier.",
  "The row starts with #, but is read like any other.": "La ligne commence par #, mais est lue comme les autres.",
  "Remove it if it should not count.": "Retirez-la si elle ne doit pas compter.",
  "The table is dated §, but the valuation date is §.": "La table est datée du §, mais la date d’arrêté est le §.",
  "Give the extract of the valuation date, or correct whichever date is wrong.":
    "Donnez l’extraction à la date d’arrêté, ou corrigez la date erronée.",
  "The table stacks § horizons of § rows by § columns.": "La table empile § horizons de § lignes sur § colonnes.",
  "That of one year is read, from rows § to §, with column § taken as default and column § as withdrawn.":
    "Celui d’un an est lu, des lignes § à §, la colonne § étant prise pour le défaut et la colonne § pour les notations retirées.",
  "That of one year is read, from rows § to §, with column § taken as default.":
    "Celui d’un an est lu, des lignes § à §, la colonne § étant prise pour le défaut.",
  "That of one year is read, from rows § to §.": "Celui d’un an est lu, des lignes § à §.",
  "If that is not so, give the one-year matrix alone, under a header that names its states.":
    "Sinon, donnez la seule matrice à un an, sous un en-tête qui nomme ses états.",
  "The table's caption gives a horizon of § years, but its matrix is read as that of one year.":
    "Le titre de la table indique un horizon de § ans, mais sa matrice est lue comme celle d’un an.",
  "Only the one-year matrix is wanted.": "Seule la matrice à un an est attendue.",
  "Give it, or correct the caption.": "Donnez-la, ou corrigez le titre.",
  "The spread is negative, which the model cannot match.":
    "Le spread est négatif, ce que le modèle ne peut pas reproduire.",
  "Check it.": "Vérifiez cette valeur.",
  "The name ¤ says §, but §.": "Le nom § indique §, mais §.",
  "The title ¤ says §, but the study's ¤ is §.": "Le titre § indique §, mais la clé § de l’étude vaut §.",
  "The header says ¤, but the study's convention is ¤.": "L’en-tête indique §, mais la convention de l’étude est §.",
  "¤ says §, but §.": "§ indique §, mais §.",
  "the valuation date is §": "la date d’arrêté est le §",
  "the study is in ¤": "l’étude est en §",
  "the study says §": "l’étude indique §",
  "the rates are read as §": "les taux sont lus en §",
  "the table is read as §": "la table est lue comme §",
  "annual compounding": "une capitalisation annuelle",
  "semi-annual compounding": "une capitalisation semestrielle",
  "continuous compounding": "une capitalisation continue",
  "zero rates": "des taux zéro-coupon",
  "par swap rates": "des taux de swap au pair",
  "forward rates": "des taux à terme",
  "discount factors": "des facteurs d’actualisation",
  "Use the curve of the valuation date.": "Prenez la courbe de la date d’arrêté.",
  "Use that currency's curve, or set standard_formula.currency.":
    "Prenez la courbe de cette devise, ou renseignez standard_formula.currency.",
  "Give par rates of swaps with annual coupons.": "Donnez les taux au pair de swaps à coupons annuels.",
  "Give compounding: ¤, or compounding: annual if the rates have been converted.":
    "Indiquez compounding: §, ou compounding: annual si les taux ont été convertis.",
  "If it holds them, name it with file instead of swaps.": "S’il les contient, désignez-le avec file au lieu de swaps.",
  "If it holds them, name it with swaps, and give cra and extrapolation.":
    "S’il les contient, désignez-le avec swaps, et renseignez cra et extrapolation.",
  "If it holds them, convert them to zero rates.": "S’il les contient, convertissez-les en taux zéro-coupon.",
  "The rows differ: ¤.": "Les lignes diffèrent : §.",
  "The column is not read.": "La colonne n’est pas lue.",
  "¤ is in ¤, but the study says ¤.": "§ est en §, mais l’étude indique §.",
  "The value is missing.": "La valeur est absente.",
  "¤ is not a number.": "§ n’est pas un nombre.",
  "¤ is too large.": "§ est trop grand.",
  "At § years, rate is not basic_rate plus va.": "À § ans, rate n’est pas la somme de basic_rate et de va.",
  "Correct it, or list it under unread.": "Corrigez-la, ou listez-la sous unread.",
  "EIOPA gives no volatility adjustment for ¤.": "L’EIOPA ne donne pas de correction pour volatilité pour §.",
  "Ask for the curve without it.": "Demandez la courbe sans correction.",
  "The row of maturity 0 is left out.": "La ligne de maturité 0 est écartée.",
  "Maturities that are not whole years are left out: §.":
    "Les maturités qui ne sont pas des années entières sont écartées : §.",
  "If that is the one-year rate, number the rows from 1.":
    "S’il s’agit du taux à un an, numérotez les lignes à partir de 1.",
  "If not, remove it or give it a rate of 0.": "Sinon, retirez-la ou donnez-lui un taux de 0.",
  "Remove them if that is intended.": "Retirez-les si c’est voulu.",
  "The curve is dated §, but the valuation date is §.": "La courbe est datée du §, mais la date d’arrêté est le §.",
  "Use EIOPA's file for the valuation date.": "Prenez le fichier de l’EIOPA de la date d’arrêté.",
  "The curve's file says §.": "Le fichier de la courbe indique §.",
  "Remove the key.": "Retirez la clé.",
  "¤ may be a change, but is read as an index.": "§ est peut-être une variation, mais est lu comme un indice.",
  "Give the index's level, not its changes.": "Donnez le niveau de l’indice, et non ses variations.",
  "Correct unit, or that text if it is wrong.": "Corrigez unit, ou ce texte s’il est erroné.",
  "The dates, a § apart, are at the start of a § (§, §…).": "Les dates, de pas « § », tombent en début de § (§, §…).",
  "Each value is taken for that day's.": "Chaque valeur est prise pour celle de ce jour.",
  "If it closes the ¤, its correlations with other series are wrong.":
    "Si elle clôt la période, ses corrélations avec les autres séries sont fausses.",
  "Add date_names: period if each value closes the ¤ that its date names, or date_names: day if it is that day's.":
    "Ajoutez date_names: period si chaque valeur clôt la période que sa date désigne, ou date_names: day si elle est celle de ce jour.",
  "Dates such as § may be days of publication, a month after the prices were measured.":
    "Des dates comme le § sont peut-être des jours de publication, un mois après le relevé des prix.",
  "Each level is read as that of its date's own month.": "Chaque niveau est lu comme celui du mois de sa date.",
  "Give index as a block, with date_names: period or publication.":
    "Donnez index sous forme de bloc, avec date_names: period ou publication.",
  "The column is not a maturity, and has no effect.": "La colonne n’est pas une maturité, et est sans effet.",
  "Every date is a month or its first day, so a row may be that day's rates or the month's close.":
    "Chaque date est un mois ou son premier jour : une ligne peut donner les taux de ce jour ou ceux de la fin du mois.",
  "It is read as that day's.": "Elle est lue comme celle de ce jour.",
  "Give the table as a block, with date_names: day or period.":
    "Donnez la table sous forme de bloc, avec date_names: day ou period.",
  "Check it, and the unit in history.": "Vérifiez cette valeur, et l’unité sous history.",
  "Give the level of the index.": "Donnez le niveau de l’indice.",
  "These columns have no effect.": "Ces colonnes sont sans effet.",
  "List them under unread.": "Listez-les sous unread.",
  "The swap is not read.": "Le swap n’est pas lu.",
  "Only whole years are.": "Seules les années entières le sont.",
  "The swaps are dated §, but the valuation date is §.": "Les swaps sont datés du §, mais la date d’arrêté est le §.",
  "Use that day's if you have them.": "Prenez ceux de ce jour si vous les avez.",
  "The row holds no outcome.": "La ligne ne contient aucune réalisation.",
  "The § that were read are taken as equally likely.": "Les § qui ont été lues sont supposées équiprobables.",
  "Fill it if an outcome is missing, or remove it.": "Remplissez-la s’il manque une réalisation, ou retirez-la.",
  "As a ¤ in years, § would be unusual: these look like months.":
    "En années, {2} serait inhabituel pour {1} : ces valeurs ressemblent à des mois.",
  "They are read as years.": "Elles sont lues comme des années.",
  "Set period_unit to months or years, or write the periods as 12M or 12Y.":
    "Mettez period_unit à months ou years, ou écrivez les durées sous la forme 12M ou 12Y.",
  "Set ¤ to ¤, or correct the title.": "Mettez § à §, ou corrigez le titre.",
  "Set convention to ¤, or name another column under columns.":
    "Mettez convention à §, ou désignez une autre colonne sous columns.",
  "Only § are read.": "Seules sont lues : §.",
  "See ¤ for the columns.": "Voyez § pour les colonnes.",
  "Only the first § trials are used.": "Seules les § premières simulations sont utilisées.",
  "Leave out ¤ to use them all.": "Omettez § pour les utiliser toutes.",
  "With § independent groups of trials, errors are rough, and checks can find little.":
    "Avec § groupes indépendants de simulations, les erreurs sont imprécises, et les contrôles détectent peu de chose.",
  "Give more trials.": "Donnez plus de simulations.",
  "The table has no deflator, so the one-year rates are rolled.":
    "La table n’a pas de déflateur : les taux à un an sont capitalisés.",
  "Add it if the numeraire is another.": "Ajoutez-le si le numéraire est différent.",
  "The linkers' par floors take the study's volatilities, not the table's.":
    "Les planchers au pair des obligations indexées prennent les volatilités de l’étude, et non celles de la table.",
  "Calibrate both alike.": "Calibrez les deux de la même façon.",
  "Expenses grow at the study's inflation, §, and not at the table's.":
    "Les frais croissent à l’inflation de l’étude, §, et non à celle de la table.",
  "Give the table a price index to change that.": "Donnez un indice des prix à la table pour changer cela.",
  "Prices are interpolated for the terms §.": "Les prix sont interpolés pour les maturités §.",
  "Real prices are interpolated for the terms §.": "Les prix réels sont interpolés pour les maturités §.",
  "Export every term if value leaks.": "Exportez toutes les maturités s’il y a une fuite.",
  "The zero rates are read as decimals that compound annually.":
    "Les taux zéro-coupon sont lus en décimal, à capitalisation annuelle.",
  "These files are not read: §.": "Ces fichiers ne sont pas lus : §.",
  "Say what each file holds in a scenarios.yaml in the folder: see ¤.":
    "Décrivez le contenu de chaque fichier dans un scenarios.yaml du dossier : voyez §.",
  "No curve is given for year 0, so the study's stands in, and is not tested.":
    "Aucune courbe n’est donnée pour l’année 0 : celle de l’étude la remplace, et n’est pas testée.",
  "Check that the scenarios start from it.": "Vérifiez que les scénarios en partent.",
  "These columns are not whole years, and are not read: §.":
    "Ces colonnes ne sont pas des années entières, et ne sont pas lues : §.",
  "¤ is not read: it could be a yearly rate or the change in one step.":
    "§ n’est pas lu : ce pourrait être un taux annuel ou la variation d’un pas.",
  "Export yearly steps, where the two are the same, or map one step's change as inflation_change.":
    "Exportez des pas annuels, où les deux coïncident, ou associez la variation d’un pas à inflation_change.",
};
