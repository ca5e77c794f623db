import type { PublishedProxy } from "../../capital/published-proxy.ts";
import { amount, counted, labelOf, percent, points, rounded, spoken } from "../../report/wording/english.ts";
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
    beyondMarkets: {
      title: "Capital for the risks modelled (one year, 99.5%)",
      ratio: "Nested solvency ratio",
      meaning: "own funds before the risk margin, over an SCR for the risks that the study models",
      defined:
        "The nested solvency ratio is own funds before the risk margin, over an SCR for the risks that the study models.",
    },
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
      `Proxy: ${counted(terms.length, "term")} in ${variables.map(({ name }) => name).join(", ") || "no variable"}, checked on ${validation.points.length} other scenarios`,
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

export const WORDING: Translated<typeof en> = { en };
