import { amount, counted, fixed, labelOf } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";
import { storedText } from "../../report/wording/stored.ts";
import type { YearlyPremiums } from "../../scenarios/credit/yearly-premiums.ts";
import type { BondFit, CurveFit, Fit, Span, TestedFit } from "../../scenarios/estimation/fits.ts";

/** A fit's key as a proper name: `black-scholes` is Black-Scholes. */
const titled = (key: string): string =>
  labelOf(key.replace(/-(scholes|siegel|lee|white)/, (word) => `-${labelOf(word.slice(1))}`));

function spanOf({ from, to, step, steps_per_year: perYear, observations, left_out: leftOut }: Span): string {
  const steps = `${counted(observations, "step")} of a ${step}${step === "day" ? ` (${fixed(perYear, 1)} a year)` : ""}`;
  return `${steps}, ${from} to ${to}${leftOut > 0 ? `; ${amount(leftOut)} left out` : ""}`;
}

const credit = {
  settling: "Years to settle",
  settlingMeans: "to within a tenth of mu",
  never: "never",
  feller: (holds: boolean) => ["Feller's condition", ...(holds ? ["holds"] : ["fails", "the premium can touch 0"])],
  zeroed: "Intensities set to 0",
  zeroedMoves: (gap: number) => `moving a probability by ${fixed(1e4 * gap, 2)} bp at most`,
  spreads: "Model spreads, bp",
  term: (years: number) => `${years}y`,
  premiumsHead: ["Deterministic premiums", "On the same quotes, for comparison"],
  refit: ({ premiums, failure }: YearlyPremiums) =>
    failure ? `fails in year ${failure.year}: ${failure.reason}` : `refits all ${premiums.length} years`,
  adjustmentsHead: ["Adjustment spreads, bp", "Lines", "Mean", "Deviation"],
};

const history = {
  title: "Fit to history",
  method: (replicates: number) =>
    `A model is rejected if either p-value, from ${amount(replicates)} refitted samples, is 5% or less. A lower AIC is a better fit.`,
  series: (name: string, span: Span) => `${labelOf(name)} history: ${spanOf(span)}`,
  annual: (name: string) => `${labelOf(name)}, from an annual mean and variance`,
  dependence: (between: readonly string[], span: Span) => `Dependence of ${between.join(", ")}: ${spanOf(span)}`,
  titled,
  fit: ({ name, used }: Fit) => (used ? `${name} (used)` : name),
  outcome: ({ used, rejected }: TestedFit) =>
    `${used ? "Fitted to history and used" : "Best fit to history by AIC"}; ${rejected ? "REJECTED" : "not rejected"}`,
  testsHead: ["Model", "Log-likelihood", "AIC", "χ²", "p", "KS", "p", "ΔAIC", "At 5%"],
  verdict({ chi_square: chiSquare, kolmogorov_smirnov: ks }: TestedFit): string {
    if (chiSquare.rejected && ks.rejected) return "rejected by both";
    return chiSquare.rejected ? "rejected by χ²" : ks.rejected ? "rejected by KS" : "not rejected";
  },
  abbreviation: "KS is the Kolmogorov-Smirnov statistic, and each p is the p-value of the statistic before it.",
  sparse: (names: readonly string[]) => `The χ² bins break Cochran's rule under ${names.join(", ")}: p allows for it.`,
  parametersHead: ["Yearly, ± one standard error", "Estimate"],
  fitted: ({ name, used }: Fit) => (used ? `${name}, used for the real-world year` : name),
  flag: (name: string, flag: string) => `Flag on ${name}: ${flag}`,
  notFitted: (name: string, reason: string) => `${name} is not fitted. ${reason}`,
  yearHead: ["A year’s total return", "Mean", "0.5% quantile"],
  observed: "Observed",
  model: "Model",
  residual: "Standardised residual",
  logReturn: "Log return",
  density: (name: string) => `${titled(name)}: density`,
  densityAt: (name: string) => `${titled(name)}: density at`,
  modelQuantile: "The model’s quantile",
  observedQuantile: (name: string) => `${titled(name)}: observed quantile`,
  quantileAt: (name: string) => `${titled(name)}: quantile at`,
  quantiles: "Quantiles",
  tails: "Where a model holds, the rings lie on its line. Rings that leave it at the ends are tails that it misses.",
  rank: (series: string) => `${labelOf(series)}, rank`,
  shocks: "One step’s shocks",
  underQuantile: "Each under its quantile at",
  jointFalls: (name: string) => `${titled(name)}: joint falls`,
  jointFallsAt: (name: string) => `${titled(name)}: joint falls at`,
  jointFall: "A joint fall is a step in which every series is under its own quantile.",
  term: "Term, years",
  termOf: (name: string) => `${titled(name)}: term`,
  bonds: "Short rate, from bond prices for a nominal of 100",
  bondError: ({ name, rms_error, prices, squared_error }: BondFit) =>
    `RMS error of ${name}: ${fixed(rms_error, 4)}, on ${counted(prices.length, "bond")}; sum of squares ${squared_error.toPrecision(4)}.`,
  curves: "Parametric curves of zero rates, continuously compounded",
  curveError: ({ name, rms_error, rates }: CurveFit) =>
    `RMS error of ${name}: ${fixed(1e4 * rms_error, 2)} bp, on ${counted(rates.length, "rate")}.`,
};

const en = {
  title: "Calibration",
  error: (quotes: number, flags: number) => `RMS error on ${counted(quotes, "quote")}, with ${counted(flags, "flag")}`,
  warnings: "Warnings",
  nothingFitted: "No model is fitted to today’s quotes",
  parameters: "Parameters",
  block: (key: string, model: string) => `${labelOf(key)}: ${model}`,
  compounded: "continuously compounded",
  swap: "swap",
  atMaturity: (key: string, maturity: number) => `${key}, ${maturity}y`,
  inYear: (key: string, year: number, last: boolean) => `${key}, year ${year}${last ? " on" : ""}`,
  untested: "Calibrate the study itself to see the tests of these fits.",
  footer: ({ paths, seed, hash }: { paths?: number; seed?: number; hash?: string }) =>
    [paths && `${amount(paths)} paths`, seed !== undefined && `seed ${seed}`, hash && `snapshot ${hash.slice(0, 12)}`]
      .filter(Boolean)
      .join(", "),
  credit,
  history,
};

const frenchTitled = (key: string): string => (key.includes("-") ? titled(key) : french.labelOf(key));

function frenchSpan({ from, to, step, steps_per_year: perYear, observations, left_out: leftOut }: Span): string {
  const steps = `${french.amount(observations)} pas d’${french.stepName(step)}${step === "day" ? ` (${french.fixed(perYear, 1)} par an)` : ""}`;
  return `${steps}, ${french.span(from, to)}${leftOut > 0 ? ` ; ${french.counted(leftOut, "écarté")}` : ""}`;
}

const fr: typeof en = {
  title: "Calibrage",
  error: (quotes, flags) =>
    `Erreur quadratique moyenne sur ${french.counted(quotes, "cotation")}, avec ${french.counted(flags, "alerte")}`,
  warnings: "Avertissements",
  nothingFitted: "Aucun modèle n’est calibré sur les cotations du jour",
  parameters: "Paramètres",
  block: (key, model) => `${french.labelOf(key)} : ${model}`,
  compounded: "en taux continu",
  swap: "swap",
  atMaturity: (key, maturity) => `${key}, ${french.counted(maturity, "an")}`,
  inYear: (key, year, last) => `${key}, ${last ? "dès l’année" : "année"} ${year}`,
  untested: "Calibrez l’étude elle-même pour voir les tests de ces ajustements.",
  footer: ({ paths, seed, hash }) =>
    [
      paths && `${french.amount(paths)} trajectoires`,
      seed !== undefined && `graine ${seed}`,
      hash && `instantané ${hash.slice(0, 12)}`,
    ]
      .filter(Boolean)
      .join(", "),
  credit: {
    settling: "Années de convergence",
    settlingMeans: "à un dixième de mu près",
    never: "jamais",
    feller: (holds) => ["Condition de Feller", ...(holds ? ["vérifiée"] : ["non vérifiée", "la prime peut s’annuler"])],
    zeroed: "Intensités mises à 0",
    zeroedMoves: (gap) => `ce qui déplace une probabilité de ${french.fixed(1e4 * gap, 2)} pb au plus`,
    spreads: "Spreads du modèle, en pb",
    term: (years) => french.counted(years, "an"),
    premiumsHead: ["Primes déterministes", "Sur les mêmes cotations, pour comparaison"],
    refit: ({ premiums, failure }) =>
      failure
        ? `échoue en année ${failure.year} : ${storedText(failure.reason, "fr")}`
        : `retrouve les ${premiums.length} années`,
    adjustmentsHead: ["Spreads d’ajustement, en pb", "Lignes", "Moyenne", "Écart type"],
  },
  history: {
    title: "Ajustement à l’historique",
    method: (replicates) =>
      `Un modèle est rejeté si l’une des deux p-valeurs, tirées de ${french.amount(replicates)} échantillons réajustés, ne dépasse pas 5 %. Plus l’AIC est bas, meilleur est l’ajustement.`,
    series: (name, span) => `${french.labelOf(name)}, historique : ${frenchSpan(span)}`,
    annual: (name) => `${french.labelOf(name)}, d’après une moyenne et une variance annuelles`,
    dependence: (between, span) =>
      `Dépendance entre ${between.map((name) => french.lowered(french.labelOf(name))).join(", ")} : ${frenchSpan(span)}`,
    titled: frenchTitled,
    fit: ({ name, used }) => (used ? `${name} (retenu)` : name),
    outcome: ({ used, rejected }) =>
      `${used ? "Ajusté sur l’historique et retenu" : "Meilleur ajustement selon l’AIC"} ; ${rejected ? "REJETÉ" : "non rejeté"}`,
    testsHead: ["Modèle", "Log-vraisemblance", "AIC", "χ²", "p", "KS", "p", "ΔAIC", "À 5 %"],
    verdict({ chi_square: chiSquare, kolmogorov_smirnov: ks }) {
      if (chiSquare.rejected && ks.rejected) return "rejeté par les deux";
      return chiSquare.rejected ? "rejeté par le χ²" : ks.rejected ? "rejeté par KS" : "non rejeté";
    },
    abbreviation:
      "KS est la statistique de Kolmogorov-Smirnov, et chaque p est la p-valeur de la statistique qui le précède.",
    sparse: (names) =>
      `Les classes du χ² enfreignent la règle de Cochran pour ${names.join(", ")} : p en tient compte.`,
    parametersHead: ["En base annuelle, ± une erreur type", "Estimation"],
    fitted: ({ name, used }) => (used ? `${name}, retenu pour l’année en monde réel` : name),
    flag: (name, flag) => `Alerte sur ${name} : ${storedText(flag, "fr")}`,
    notFitted: (name, reason) => `${name} n’est pas ajusté. ${storedText(reason, "fr")}`,
    yearHead: ["Rendement total d’une année", "Moyenne", "Quantile à 0,5 %"],
    observed: "Observé",
    model: "Modèle",
    residual: "Résidu standardisé",
    logReturn: "Log-rendement",
    density: (name) => `${frenchTitled(name)} : densité`,
    densityAt: (name) => `${frenchTitled(name)} : densité en`,
    modelQuantile: "Quantile du modèle",
    observedQuantile: (name) => `${frenchTitled(name)} : quantile observé`,
    quantileAt: (name) => `${frenchTitled(name)} : quantile à`,
    quantiles: "Quantiles",
    tails:
      "Là où un modèle convient, les cercles suivent sa droite. Ceux qui s’en écartent aux extrémités sont des queues qu’il manque.",
    rank: (series) => `${french.labelOf(series)}, rang`,
    shocks: "Chocs d’un pas de temps",
    underQuantile: "Chacun sous son quantile à",
    jointFalls: (name) => `${frenchTitled(name)} : baisses simultanées`,
    jointFallsAt: (name) => `${frenchTitled(name)} : baisses simultanées à`,
    jointFall: "Une baisse simultanée est un pas de temps où chaque série est sous son propre quantile.",
    term: "Maturité, en années",
    termOf: (name) => `${frenchTitled(name)} : maturité`,
    bonds: "Taux court, d’après des prix d’obligations de nominal 100",
    bondError: ({ name, rms_error, prices, squared_error }) =>
      `Erreur quadratique moyenne de ${name} : ${french.fixed(rms_error, 4)}, sur ${french.counted(prices.length, "obligation")} ; somme des carrés : ${squared_error.toPrecision(4).replace(".", ",")}.`,
    curves: "Courbes paramétriques de taux zéro-coupon continus",
    curveError: ({ name, rms_error, rates }) =>
      `Erreur quadratique moyenne de ${name} : ${french.fixed(1e4 * rms_error, 2)} pb, sur ${french.counted(rates.length, "taux", "taux")}.`,
  },
};

export const WORDING: Translated<typeof en> = { en, fr };
