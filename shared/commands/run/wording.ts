import type { PublishedProxy } from "../../capital/published-proxy.ts";
import { amount, counted, labelOf, percent, points, rounded, spoken } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";
import type { RunResult } from "./result.ts";

type Scr = RunResult["scr"];

const halfWidth = ({ low, high, value }: Scr) => `± ${percent((high - low) / 2 / value, 2)}`;
const ownFundsInAYear = "Own funds in a year";

const en = {
  title: "Solvency capital",
  method: (name: string) => `${name} method`,
  ownFundsInAYear,
  ownFundsToday: "Own funds today",

  capital: {
    title: "Capital for market risk (one year, 99.5%)",
    beyondMarkets: "Capital for the risks modelled (one year, 99.5%)",
    roundedInterval: ({ low, high, value, converged }: Scr) =>
      `95% interval ${rounded(low, value).digits} to ${rounded(high, value).digits}${converged === false ? ": wider than was asked" : ""}`,
    interval: (scr: Scr) =>
      `95% interval ${amount(scr.low)} to ${amount(scr.high)}${scr.value > 0 ? ` (${halfWidth(scr)})` : ""}`,
    noRatio: "the SCR is not positive",
    ratioNote: (error: number | null | undefined, meaning: string) =>
      typeof error === "number" ? `± ${points(error)}: ${meaning}` : meaning,
    scope: (ratioDefined: string) =>
      `${ratioDefined} It is not the standard formula’s ratio. ` +
      "The SCR is over one year at 99.5%, after tax and profit sharing. Its interval covers simulation error, not the choice of models.",
    shortfall: "Expected shortfall",
    ruin: "Probability of ruin",
    byProxy: "by proxy",
  },

  distribution: {
    lede: (quantile: number, today: number) =>
      `In one year out of 200, own funds end at ${spoken(quantile)} or less. They are ${spoken(today)} today.`,
    probability: "Probability of each band",
    worst: "The worst 0.5% of years",
    threshold: (quantile: number) => `Their threshold, ${spoken(quantile)}`,
    today: (ownFunds: number) => `Own funds today, ${spoken(ownFunds)}`,
    caption: (byProxy: boolean) =>
      "The bars are interpolated between the table’s quantiles, and stop at the first and the last." +
      (byProxy ? " The quantiles come from the proxy, and only that at 0.5% has an interval." : ""),
    quantilesHead: ["Probability of less", ownFundsInAYear],
    toScr: "From the quantile to the SCR",
    lessQuantile: "Less the 0.5% quantile, discounted",
    beyond: "Beyond the quantile",
    notMeasured: "not measured",
  },

  tail: {
    title: "Tail scenarios",
    lede: "Each mark is one possible year. The coloured ones are the markets that set the SCR.",
    random: "Years drawn at random",
    above: "Next above the 0.5% quantile",
    below: "At or below it",
    caption: (shown: number, valued: number) =>
      `${shown} of the ${amount(valued)} valued scenarios are shown. ` +
      "They were chosen for their losses, so their number is not a probability. outer-scenarios.csv has them all.",
  },

  attribution: {
    title: "What drives the SCR",
    withErrors: "What the SCR is made of (± one standard error)",
    largest: (share: number, factor: string) =>
      `The largest part of the loss in the tail, about ${percent(share, 0)}, comes from ${labelOf(factor).toLowerCase()}.`,
    head: ["Loss at 99.5%", "Amount", "Standard error", "Share of the tail"],
    alone: (factor: string) => `${labelOf(factor)} alone`,
    inTail: (share: number) => `about ${percent(share, 0)} of the loss in the tail`,
    diversification: "Diversification",
    medianYear: "A median year",
    note:
      "Each factor’s loss is measured from a year in which every factor is at its median. Own funds change in that " +
      "year too, and a gain lowers the SCR. Shares of the tail are good to a few points.",
    markets: "The market behind each stand-alone loss",
    moving: "Moving alone",
  },

  byRisk: {
    title: "Capital by risk",
    head: ["Risk", "Share of the SCR", "In percent"],
    note:
      "A risk’s share is the mean loss that it adds in the years at the quantile, after diversification. The shares add up " +
      "to the SCR, and each is given ± one standard error. A risk that gains in those years has a negative share.",
  },

  convergence: {
    title: "Convergence",
    lede: (paths: number, scr: Scr) =>
      `After ${amount(paths)} inner paths, the 95% interval is ${amount(scr.low)} to ${amount(scr.high)}${scr.value > 0 ? `, or ${halfWidth(scr)}` : ""}.`,
    innerPaths: "Inner paths",
    final: "Final estimate",
    interval: "95% interval",
    eachRound: "After each round",
    caption: "Paths are counted from the start of the run. Its first rounds build the proxy, and give no interval.",
    from: "From",
    to: "To",
    source: "Source of error",
    outer: "The draw of outer scenarios",
    inner: "Their valuation",
    together: "All three together",
  },

  proxy: {
    title: "The proxy",
    described: ({ terms, variables, validation }: PublishedProxy) =>
      `Proxy: ${counted(terms.length, "term")} in ${variables.map(({ name }) => labelOf(name).toLowerCase()).join(", ") || "no variable"}, checked on ${validation.points.length} other scenarios`,
    meanError: "Mean error at the quantile",
    rmsError: "Root mean square error",
    worstError: "Worst error",
    lede: ({ quantile_error: bias }: PublishedProxy["validation"]) =>
      `Near the quantile, the proxy ${bias.value < 0 ? "overstates" : "understates"} the SCR by ${spoken(Math.abs(bias.value))}, with a standard error of ${spoken(bias.standard_error)}.`,
    caption: ({ points, paths, rms_error, worst_error }: PublishedProxy["validation"]) =>
      `Discounted own funds in ${counted(points.length, "scenario")} that the fit never saw, each valued on ${amount(paths)} paths. ` +
      `The root mean square error is ${amount(rms_error)}, and the worst ${amount(worst_error)}.`,
    proxy: "Proxy",
    valuation: "Valuation",
    gap: "Proxy less valuation",
    across: "Across the distribution",
    near: "Near the 0.5% quantile",
    pointsHead: ["Near the quantile", "Proxy", "Valuation", "Error"],
    polynomial: (terms: number) => `The polynomial’s ${counted(terms, "term")}`,
    variablesHead: ["Variable", "Median", "Scale"],
    coefficient: "Coefficient",
    powers: "Each term is its coefficient times these powers of (figure − median)/scale.",
  },
};

const frenchHalfWidth = ({ low, high, value }: Scr) => `± ${french.percent((high - low) / 2 / value, 2)}`;

const fr: typeof en = {
  title: "Capital de solvabilité",
  method: (name) => `méthode ${name}`,
  ownFundsInAYear: "Fonds propres à un an",
  ownFundsToday: "Fonds propres actuels",

  capital: {
    title: "Capital pour les risques de marché (un an, 99,5 %)",
    beyondMarkets: "Capital pour les risques modélisés (un an, 99,5 %)",
    roundedInterval: ({ low, high, value, converged }) =>
      `Intervalle à 95 % : de ${french.rounded(low, value).digits} à ${french.rounded(high, value).digits}${converged === false ? ", plus large que demandé" : ""}`,
    interval: (scr) =>
      `intervalle à 95 % : de ${french.amount(scr.low)} à ${french.amount(scr.high)}${scr.value > 0 ? ` (${frenchHalfWidth(scr)})` : ""}`,
    noRatio: "le SCR n’est pas positif",
    ratioNote: (error, meaning) => (typeof error === "number" ? `± ${french.points(error)} : ${meaning}` : meaning),
    scope: (ratioDefined) =>
      `${ratioDefined} Ce n’est pas le ratio de la formule standard. ` +
      "Le SCR est à un an et à 99,5 %, après impôt et participation aux bénéfices. Son intervalle couvre l’erreur de simulation, et non le choix des modèles.",
    shortfall: "Perte moyenne au-delà du quantile",
    ruin: "Probabilité de ruine",
    byProxy: "par approximation",
  },

  distribution: {
    lede: (quantile, today) =>
      `Une année sur 200, les fonds propres terminent à ${french.spoken(quantile)} ou moins. Ils sont aujourd’hui de ${french.spoken(today)}.`,
    probability: "Probabilité de chaque tranche",
    worst: "Les 0,5 % d’années les pires",
    threshold: (quantile) => `Leur seuil, ${french.spoken(quantile)}`,
    today: (ownFunds) => `Fonds propres actuels, ${french.spoken(ownFunds)}`,
    caption: (byProxy) =>
      "Les barres sont interpolées entre les quantiles du tableau, du premier au dernier." +
      (byProxy ? " Les quantiles viennent de l’approximation, et seul celui à 0,5 % a un intervalle." : ""),
    quantilesHead: ["Probabilité d’être en dessous", "Fonds propres à un an"],
    toScr: "Du quantile au SCR",
    lessQuantile: "Moins le quantile à 0,5 %, actualisé",
    beyond: "Au-delà du quantile",
    notMeasured: "non mesuré",
  },

  tail: {
    title: "Scénarios extrêmes",
    lede: "Chaque point est une année possible. Ceux en couleur sont les marchés qui déterminent le SCR.",
    random: "Années tirées au hasard",
    above: "Juste au-dessus du quantile à 0,5 %",
    below: "Au quantile ou en dessous",
    caption: (shown, valued) =>
      `${shown} des ${french.amount(valued)} scénarios évalués sont représentés. ` +
      "Ils ont été choisis pour leurs pertes : leur nombre n’est donc pas une probabilité. outer-scenarios.csv les contient tous.",
  },

  attribution: {
    title: "Origine du SCR",
    withErrors: "Composition du SCR (± une erreur type)",
    largest: (share, factor) =>
      `La plus grande part de la perte en queue de distribution, environ ${french.percent(share, 0)}, vient du facteur « ${french.lowered(french.labelOf(factor))} ».`,
    head: ["Perte à 99,5 %", "Montant", "Erreur type", "Part en queue"],
    alone: (factor) => `${french.labelOf(factor)}, isolément`,
    inTail: (share) => `environ ${french.percent(share, 0)} de la perte en queue`,
    diversification: "Diversification",
    medianYear: "Une année médiane",
    note:
      "La perte de chaque facteur se mesure depuis une année où tous sont à leur médiane. Les fonds propres varient aussi " +
      "cette année-là, et un gain réduit le SCR. Les parts en queue sont justes à quelques points près.",
    markets: "Le marché derrière chaque perte isolée",
    moving: "Facteur isolé",
  },

  byRisk: {
    title: "Capital par risque",
    head: ["Risque", "Contribution au SCR", "En pourcentage"],
    note:
      "La contribution d’un risque est la perte moyenne qu’il ajoute dans les années situées au quantile, après diversification. " +
      "La somme des contributions est le SCR, et chacune est donnée ± une erreur type. Un risque qui procure un gain ces " +
      "années-là a une contribution négative.",
  },

  convergence: {
    title: "Convergence",
    lede: (paths, scr) =>
      `Après ${french.amount(paths)} trajectoires secondaires, l’intervalle à 95 % va de ${french.amount(scr.low)} à ${french.amount(scr.high)}${scr.value > 0 ? `, soit ${frenchHalfWidth(scr)}` : ""}.`,
    innerPaths: "Trajectoires secondaires",
    final: "Estimation finale",
    interval: "Intervalle à 95 %",
    eachRound: "Après chaque passe",
    caption:
      "Les trajectoires sont comptées depuis le début du calcul. Les premières passes construisent l’approximation, et ne donnent pas d’intervalle.",
    from: "De",
    to: "À",
    source: "Source d’erreur",
    outer: "Le tirage des scénarios primaires",
    inner: "Leur évaluation",
    together: "Les trois ensemble",
  },

  proxy: {
    title: "L’approximation",
    described: ({ terms, variables, validation }) =>
      `Approximation : ${french.counted(terms.length, "terme")} en ${variables.map(({ name }) => french.lowered(french.labelOf(name))).join(", ") || "aucune variable"}, vérifiée sur ${validation.points.length} autres scénarios`,
    meanError: "Erreur moyenne au quantile",
    rmsError: "Erreur quadratique moyenne",
    worstError: "Erreur maximale",
    lede: ({ quantile_error: bias }) =>
      `Près du quantile, l’approximation ${bias.value < 0 ? "surestime" : "sous-estime"} le SCR de ${french.spoken(Math.abs(bias.value))}, avec une erreur type de ${french.spoken(bias.standard_error)}.`,
    caption: ({ points, paths, rms_error, worst_error }) =>
      `Fonds propres actualisés dans ${french.counted(points.length, "scénario")} hors échantillon, évalués chacun sur ${french.amount(paths)} trajectoires. ` +
      `L’erreur quadratique moyenne est de ${french.amount(rms_error)}, et l’erreur maximale de ${french.amount(worst_error)}.`,
    proxy: "Approximation",
    valuation: "Évaluation",
    gap: "Approximation moins évaluation",
    across: "Sur toute la distribution",
    near: "Près du quantile à 0,5 %",
    pointsHead: ["Près du quantile", "Approximation", "Évaluation", "Erreur"],
    polynomial: (terms) => `Le polynôme, à ${french.counted(terms, "terme")}`,
    variablesHead: ["Variable", "Médiane", "Échelle"],
    coefficient: "Coefficient",
    powers: "Chaque terme est son coefficient multiplié par ces puissances de (valeur − médiane)/échelle.",
  },
};

export const WORDING: Translated<typeof en> = { en, fr };
