// The regulation correlates losses, and a copula correlates shocks. So a pair's sign says whether both harm when high.

import type { Rules } from "../../capital/standard-formula/rules.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { sum } from "../../numerics/statistics.ts";
import { correlationMatrix } from "../../scenarios/dependence.ts";
import type { MovesByFactor } from "../../scenarios/move-sample.ts";
import { harmsWhenHigh } from "../../scenarios/real-world/risk-laws.ts";
import { mostCorrelation, shockCorrelations } from "../../scenarios/shock-correlations.ts";

type Correlations = Readonly<Partial<Record<string, number>>>;

/** Rows of the regulation's matrices. Rates have none, since their harmful direction depends on the fund. */
const MARKET_ROWS: Partial<Record<string, number>> = { equity: 1, property: 2, spread: 3, credit: 3, default: 3 };
const CURRENCY_ROW = 5;
const LIFE_ROWS: Partial<Record<string, number>> = {
  mortality: 0,
  longevity: 1,
  expenses: 3,
  lapse: 5,
  mass_lapse: 5,
  catastrophe: 6,
};
/** For what the regulation adds up: two currencies, or two measures of credit. */
const ADDED = 0.9;
/** It adds the operational charge too. Against the sum of the others, more than this leaves no room for a study's pairs. */
const OPERATIONAL = 0.75;
/** The pricing models' own pairs are the study's to state. */
const PRICED = ["equity", "property"];

/** Returns the correlation of two factors' losses. Among any of the factors, these form a valid matrix. */
function lossCorrelation(
  factors: readonly string[],
  indices: readonly string[],
  rules: Rules,
): (a: string, b: string) => number {
  const [market, life] = [rules.get("market_correlations"), rules.get("life_correlations")];
  const between = rules.get("module_correlations")[0][2];
  const marketRow = (name: string) => MARKET_ROWS[indices.includes(name) ? "equity" : name] ?? CURRENCY_ROW;
  const inModule = (a: string, b: string): number => {
    if (a === b) return 1;
    const [first, second] = [LIFE_ROWS[a], LIFE_ROWS[b]];
    // The regulation takes the larger of the two lapse shocks, and not their sum.
    if (first !== undefined && second !== undefined) return first === second ? 0 : life[first][second];
    const [row, column] = [marketRow(a), marketRow(b)];
    return row === column ? ADDED : market[row][column];
  };
  /** A factor's correlation with the sum of `all`. */
  const withSum = (name: string, all: readonly string[], of: typeof inModule) =>
    sum(all.map((other) => of(name, other))) / Math.sqrt(sum(all.flatMap((a) => all.map((b) => of(a, b)))));

  const basic = factors.filter((name) => name !== "operational");
  const moduleOf = (name: string) => basic.filter((other) => other in LIFE_ROWS === name in LIFE_ROWS);
  const weights = new Map(basic.map((name) => [name, withSum(name, moduleOf(name), inModule)]));
  // The sums of the two modules then have the regulation's correlation.
  const inBasic = (a: string, b: string): number =>
    a in LIFE_ROWS === b in LIFE_ROWS ? inModule(a, b) : between * (weights.get(a) ?? 0) * (weights.get(b) ?? 0);
  return (a, b) => {
    if (a !== "operational" && b !== "operational") return inBasic(a, b);
    return OPERATIONAL * withSum(a === "operational" ? b : a, basic, inBasic);
  };
}

/** What the preset's correlations must hold beside. */
interface Beside {
  readonly stated: Correlations;
  /** Those that follow from the models. */
  readonly implied?: Correlations;
  /** Named indices, which take the correlations of equity. */
  readonly indices?: readonly string[];
  /** The moves that are not normal. Their shock takes the regulation's correlation, so the move has a weaker one. */
  readonly moves?: MovesByFactor;
}

/**
 * The stated correlations, and the regulation's for every other pair, scaled down if they cannot hold beside those.
 * Undefined if the stated ones cannot hold anyway.
 */
export function presetCorrelations(
  others: readonly string[],
  { stated, implied = {}, indices = [], moves = {} }: Beside,
  rules: Rules,
): { correlations: Correlations; scale: number } | undefined {
  const factors = [...indices, ...others];
  const isPriced = (name: string) => PRICED.includes(name) || indices.includes(name);
  const ofLosses = lossCorrelation(factors, indices, rules);
  const free = factors
    .flatMap((a, i) => factors.slice(i + 1).map((b) => [a, b]))
    .filter(([a, b]) => !(`${a}/${b}` in stated || `${b}/${a}` in stated || (isPriced(a) && isPriced(b))))
    .map(([a, b]) => {
      const rho = (harmsWhenHigh(a) === harmsWhenHigh(b) ? 1 : -1) * ofLosses(a, b);
      return [`${a}/${b}`, rho * mostCorrelation(`${a}/${b}`, Math.sign(rho), moves, 1)] as const;
    });
  const all = [...new Set([...factors, ...Object.keys({ ...stated, ...implied }).flatMap((pair) => pair.split("/"))])];
  for (let percent = 100; percent >= 0; percent -= 5) {
    const added = free.map(([pair, rho]) => [pair, Number(((rho * percent) / 100).toFixed(3))] as const);
    const correlations = { ...stated, ...Object.fromEntries(added.filter(([, rho]) => rho !== 0)) };
    const [shocks] = shockCorrelations({ copula: "gaussian", correlations: { ...correlations, ...implied } }, moves, 1);
    if (cholesky(correlationMatrix(all, shocks))) return { correlations, scale: percent / 100 };
  }
  return undefined;
}
