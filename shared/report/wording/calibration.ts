import { nameOfYearOnYear } from "../../market/inflation/year-on-year.ts";
import { type Instrument, nameOf, periodName } from "../../market/instruments.ts";
import type { InflationHistory } from "../../scenarios/calibration/inflation-record.ts";
import type { LeftOut, ParameterEstimate, UsedFit } from "../../scenarios/calibration/record.ts";
import type { SpreadFit, SpreadHistory } from "../../scenarios/credit/record.ts";
import { counted, fixed, labelOf, parameter, percent } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";
import { storedText } from "./stored.ts";

const FAMILIES = {
  call: "calls",
  cap: "caps and floors",
  floor: "caps and floors",
  caplet: "caplets and floorlets",
  floorlet: "caplets and floorlets",
};

const normal = { measure: "normal volatility", term: "Expiry, years", units: "in bp, with prices in bp of notional" };
const factors = {
  rates: { title: "Rates", ...normal },
  equity: { ...normal, title: "Equity", measure: "Black volatility", units: "with prices as a share of the index" },
  inflation: { ...normal, title: "Inflation", term: "Maturity, years" },
  credit: { title: "Credit", measure: "spread", term: "Term, years", units: "in bp" },
};
export type QuotedFactor = keyof typeof factors;

const pairs = (values: object): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} ${parameter(value)}`)
    .join(", ");

const errorUnits = { bp: "bp", percent: "points" };

const en = {
  title: "Calibration fit",
  factors,
  errorUnits,
  heading: (factor: QuotedFactor) => `${factors[factor].title}: ${factors[factor].measure}, ${factors[factor].units}`,
  option: nameOf,
  inflationOption: nameOfYearOnYear,
  spread: (rating: string, term: number) => `${rating}, ${term}y`,
  family: ({ kind, tenor }: Instrument) =>
    kind === "payer" || kind === "receiver" ? `into ${tenor}y swaps` : FAMILIES[kind],
  inflationFamily: "options",
  smile: (term: number, family: string) => `${periodName(term)} ${family}`,
  termStructure: (family: string, strike?: number) =>
    labelOf(strike === undefined ? family : `${family} at ${percent(strike, 2)}`),
  quotesOf: (date: string) => `Quotes of ${date}`,
  quotes: "Quotes",
  market: "Market",
  model: "Model",
  gap: "Gap",
  simulated: "Simulated",
  prices: ["Market price", "Model price", "Simulated price"],
  strike: "Strike",
  perfectFit: "A perfect fit",
  error: (error: number, unit: keyof typeof errorUnits, quotes: number, date: string) =>
    `RMS error: ${fixed(error * (unit === "bp" ? 1e4 : 100), 2)} ${errorUnits[unit]}, on ${counted(quotes, "quote")} of ${date}.`,
  remarks: (flags: readonly string[], leftOut: readonly LeftOut[] = []) => [
    ...flags.map((flag) => `Flag: ${flag}`),
    ...leftOut.flatMap(({ reason, count }) => (flags.join().includes(reason) ? [] : `Left out: ${count} (${reason}).`)),
  ],
  standIn:
    "* Scenarios have only year ends. For an expiry within a year, the simulated price is that of the option expiring at that year's end, scaled by the ratio of their model prices.",
  penalties: ({ objective, anchors }: SpreadFit) =>
    `With the penalties the objective is ${parameter(objective)}.${pairs(anchors) && ` Anchors: ${pairs(anchors)}.`}`,

  estimated: "Estimated from history",
  estimatesHead: ["Parameter", "Estimate", "95% interval", "Years"],
  interval: ({ low, high }: ParameterEstimate) => `${percent(low)} to ${percent(high)}`,
  years: ({ observations, from, to }: ParameterEstimate) => `${parameter(observations)}, ${from} to ${to}`,
  used: "Real-world models fitted to history",
  usedHead: ["Key", "Fit", "Data"],
  data: ({ span, history }: UsedFit) =>
    span
      ? `${counted(span.observations, "change")} over a ${span.step}, from ${span.from} to ${span.to}.`
      : `history.${history}.`,
  inflationHistory: "Inflation’s fit to history",
  inflationFound: ({ observations, from, to, rms_error, seasonality }: InflationHistory) => [
    `History: ${counted(observations, "change")}, ${from} to ${to}; RMS error of the correlations ${fixed(rms_error, 3)}.`,
    `Seasons removed, January to December: ${seasonality.map((factor) => fixed(factor, 4)).join(" ")}`,
  ],
  creditHistory: "Credit’s fit to history",
  creditFound: ({ observations, from, to, alpha, mu, sigma }: SpreadHistory) =>
    `History: ${counted(observations, "spread")}, ${from} to ${to}; ${pairs({ alpha, mu, sigma })}.`,
  momentsHead: ["Spread", "Mean, bp", "Deviation, bp", "Skewness", "Kurtosis"],
  observed: "Observed",
  modelled: "Model, in year 10",
  extrapolation: "The curve’s extrapolation",
};

const normale = {
  measure: "volatilité normale",
  term: "Échéance, en années",
  units: "en pb, et prix en pb du nominal",
};
const frenchFactors: typeof factors = {
  rates: { title: "Taux", ...normale },
  equity: { ...normale, title: "Actions", measure: "volatilité de Black", units: "et prix en part de l’indice" },
  inflation: { ...normale, title: "Inflation", term: "Maturité, en années" },
  credit: { title: "Crédit", measure: "spread", term: "Maturité, en années", units: "en pb" },
};

const frenchPairs = (values: object): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} ${french.parameter(value)}`)
    .join(" ; ");

const fr: typeof en = {
  title: "Qualité du calibrage",
  factors: frenchFactors,
  errorUnits: { bp: "pb", percent: "points" },
  heading: (factor) =>
    `${frenchFactors[factor].title} : ${frenchFactors[factor].measure}, ${frenchFactors[factor].units}`,
  option: (...given) => french.quoteName(nameOf(...given)),
  inflationOption: (...given) => french.quoteName(nameOfYearOnYear(...given)),
  spread: (rating, term) => `${rating}, ${french.counted(term, "an")}`,
  family: ({ kind, tenor }) =>
    kind === "payer" || kind === "receiver"
      ? `sur swaps à ${french.counted(tenor ?? 0, "an")}`
      : FAMILIES[kind].replace(" and ", " et "),
  inflationFamily: "options",
  smile: (term, family) => `${french.quoteName(periodName(term))}, ${family}`,
  termStructure: (family, strike) =>
    french.capitalised(strike === undefined ? family : `${family} à ${french.percent(strike, 2)}`),
  quotesOf: (date) => `Cotations du ${french.shortDate(date)}`,
  quotes: "Cotations",
  market: "Marché",
  model: "Modèle",
  gap: "Écart",
  simulated: "Simulé",
  prices: ["Prix de marché", "Prix du modèle", "Prix simulé"],
  strike: "Prix d’exercice",
  perfectFit: "Ajustement parfait",
  error: (error, unit, quotes, date) =>
    `Erreur quadratique moyenne : ${french.fixed(error * (unit === "bp" ? 1e4 : 100), 2)} ${fr.errorUnits[unit]}, sur ${french.counted(quotes, "cotation")} du ${french.shortDate(date)}.`,
  remarks: (flags, leftOut = []) => [
    ...flags.map((flag) => `Alerte : ${storedText(flag, "fr")}`),
    ...leftOut.flatMap(({ reason, count }) =>
      flags.join().includes(reason) ? [] : `Écartées : ${count} (${storedText(reason, "fr")}).`,
    ),
  ],
  standIn:
    "* Les scénarios n’ont que des fins d’année. Pour une échéance en cours d’année, le prix simulé est celui de l’option qui expire à la fin de cette année, multiplié par le rapport de leurs prix dans le modèle.",
  penalties: ({ objective, anchors }) =>
    `Avec les pénalités, la fonction objectif vaut ${french.parameter(objective)}.${frenchPairs(anchors) && ` Ancrages : ${frenchPairs(anchors)}.`}`,

  estimated: "Estimé sur l’historique",
  estimatesHead: ["Paramètre", "Estimation", "Intervalle à 95 %", "Années"],
  interval: ({ low, high }) => `de ${french.percent(low)} à ${french.percent(high)}`,
  years: ({ observations, from, to }) => `${french.parameter(observations)}, ${french.span(from, to)}`,
  used: "Modèles en monde réel ajustés sur l’historique",
  usedHead: ["Clé", "Ajustement", "Données"],
  data: ({ span, history }) =>
    span
      ? `${french.counted(span.observations, "variation")} au pas d’${french.stepName(span.step)}, ${french.span(span.from, span.to)}.`
      : `history.${history}.`,
  inflationHistory: "Ajustement de l’inflation à l’historique",
  inflationFound: ({ observations, from, to, rms_error, seasonality }) => [
    `Historique : ${french.counted(observations, "variation")}, ${french.span(from, to)} ; erreur quadratique moyenne des corrélations : ${french.fixed(rms_error, 3)}.`,
    `Saisonnalité retirée, de janvier à décembre : ${seasonality.map((factor) => french.fixed(factor, 4)).join(" ")}`,
  ],
  creditHistory: "Ajustement du crédit à l’historique",
  creditFound: ({ observations, from, to, alpha, mu, sigma }) =>
    `Historique : ${french.counted(observations, "spread")}, ${french.span(from, to)} ; ${frenchPairs({ alpha, mu, sigma })}.`,
  momentsHead: ["Spread", "Moyenne, en pb", "Écart type, en pb", "Asymétrie", "Aplatissement"],
  observed: "Observé",
  modelled: "Modèle, en année 10",
  extrapolation: "Extrapolation de la courbe",
};

export const CALIBRATION: Translated<typeof en> = { en, fr };
