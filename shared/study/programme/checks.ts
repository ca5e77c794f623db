import { bestWithin, boxOf } from "../../allocation/programme/limits.ts";
import {
  type ByClass,
  CLASSES,
  type Correlations,
  DEFAULT_SCENARIOS,
  type Limits,
  type Programme,
  RISK_FACTORS,
  type SimulatedReturns,
} from "../../allocation/programme/programme.ts";
import type { Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { suggest } from "../../io/suggest.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { sum } from "../../numerics/statistics.ts";
import { correlationMatrix } from "../../scenarios/dependence.ts";
import { known } from "../common/check.ts";

export type DraftProgramme = NonNullable<Draft<Programme>>;
type Check = (programme: DraftProgramme, report: Report) => void;

const limitsCanBeMet: Check = ({ limits }, report) => {
  if (!isWhole<Limits>(limits)) return;
  const sound: Limits = limits;
  const reversed = CLASSES.filter((name) => sound[name][0] > sound[name][1]);
  for (const name of reversed)
    report(["limits", name], { message: "The least share is over the greatest.", remedy: "Give the least first." });
  if (reversed.length > 0 || bestWithin(boxOf(sound), [0, 0, 0, 0, 0])) return;
  const least = sum(CLASSES.map((name) => sound[name][0]));
  const risky = sound.equity[0] + sound.hedge_funds[0];
  const greatest =
    sum([sound.bonds[1], sound.property[1], sound.cash[1]]) +
    Math.min(sound.equity[1] + sound.hedge_funds[1], sound.equity_and_hedge_funds);
  const [cause, remedy] =
    greatest < 1
      ? [`at most ${percent(greatest)} of the assets could be invested`, "Raise a greatest share."]
      : risky > sound.equity_and_hedge_funds
        ? [`equity and hedge funds take at least ${percent(risky)}`, "Raise equity_and_hedge_funds."]
        : [`the least shares sum to ${percent(least)}`, "Lower one."];
  report(["limits"], { message: `No mix is within these limits: ${cause}.`, remedy });
};

const currentMixIsWhole: Check = ({ current_mix }, report) => {
  if (!isWhole<ByClass<number>>(current_mix)) return;
  const total = sum(CLASSES.map((name) => current_mix[name]));
  if (Math.abs(total - 1) > 1e-12)
    report(["current_mix"], { message: `The shares sum to ${percent(total)}.`, remedy: "Make them sum to 100%." });
};

const correlationsHold: Check = ({ returns }, report) => {
  if (!returns?.correlations) return;
  const path = ["returns", "correlations"];
  const names: readonly string[] = returns.model === "normal" ? CLASSES : RISK_FACTORS;
  const pairs = names.flatMap((a, i) => names.slice(i + 1).map((b) => `${a}/${b}`));
  const seen: string[] = [];
  for (const pair of Object.keys(returns.correlations)) {
    const reversed = pair.split("/").reverse().join("/");
    if (!pairs.includes(pair) && !pairs.includes(reversed))
      report([...path, pair], {
        message: `This is not a pair among ${names.join(", ")}.`,
        remedy: suggest(pair, pairs),
      });
    else if (seen.includes(reversed))
      report([...path, pair], { message: `The pair is already given as ${reversed}.`, remedy: "Keep one." });
    seen.push(pair);
  }
  const { correlations } = returns;
  if (!isWhole<Correlations>(correlations)) return;
  if (cholesky(correlationMatrix(names, { copula: "gaussian", correlations: correlations as Correlations }))) return;
  report(path, {
    message: "These correlations cannot all hold: their matrix is not positive semi-definite.",
    remedy: "Check their signs, and that no pair is missing.",
  });
};

const ratesAreSound: Check = ({ returns }, report) => {
  if (returns?.model !== "simulated" || !isWhole<SimulatedReturns["rates"]>(returns.rates)) return;
  const { rates } = returns;
  if (rates.model === "vasicek" && rates.volatility > 0.05) {
    const message = `Under Vasicek, the rate itself moves by about ${percent(rates.volatility)} a year.`;
    report(["returns", "rates", "volatility"], { message, remedy: "Check that this is not CIR's σ.", warning: true });
  }
  if (rates.model !== "cir") return;
  for (const key of ["long_term_rate", "initial_rate"] as const) {
    if (rates[key] < 0)
      report(["returns", "rates", key], { message: "A CIR rate is never negative.", remedy: "Use vasicek." });
  }
};

const liabilitiesFitTheAssets: Check = ({ assets, liabilities }, report) => {
  if (!liabilities) return;
  const amounts = "outcomes" in liabilities ? liabilities.outcomes : [liabilities.mean];
  if (amounts?.length === 0)
    report(["liabilities", "outcomes"], { message: "The table has no rows.", remedy: "Give one for each outcome." });
  if (!known(assets) || !amounts?.length || !amounts.every(known)) return;
  const ratio = sum(amounts) / amounts.length / assets;
  const message = `On average the liabilities are ${percent(Number(ratio.toPrecision(3)))} of the assets.`;
  if (ratio < 0) report(["liabilities"], { message, remedy: "Give what is owed as a positive amount." });
  else if (ratio < 0.2 || ratio > 2) {
    const remedy = "Check that both are in one unit, and that the closing provisions are included.";
    report(["liabilities"], { message, remedy, warning: true });
  }
};

const scenariosShowTheTail: Check = ({ returns, liabilities, scenarios, algorithm, ruin_limit }, report) => {
  if (!returns || !liabilities || scenarios === null || !algorithm || !known(ruin_limit)) return;
  if (returns.model === "normal" && "mean" in liabilities) return;
  const count = scenarios ?? DEFAULT_SCENARIOS[algorithm];
  if (count * ruin_limit >= 5) return;
  const message = `${count} scenarios are too few to show a probability of ${percent(ruin_limit)}.`;
  report(["scenarios"], { message, remedy: `Give ${Math.ceil(5 / ruin_limit)} or more.`, warning: true });
};

const marginHasABusiness: Check = ({ solvency_1 }, report) => {
  if (solvency_1 && solvency_1.life === undefined && solvency_1.non_life === undefined)
    report(["solvency_1"], { message: "There is no business to require a margin.", remedy: "Add non_life or life." });
};

/** Each reports at a path within the `programme` block. */
export const PROGRAMME_CHECKS: readonly Check[] = [
  limitsCanBeMet,
  currentMixIsWhole,
  correlationsHold,
  ratesAreSound,
  liabilitiesFitTheAssets,
  scenariosShowTheTail,
  marginHasABusiness,
];
