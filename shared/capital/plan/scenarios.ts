// The plan's stated scenarios: each year's balance sheet and cover, all on the same random numbers.

import { byFund, fundsOf } from "../../fund/company.ts";
import type { Fund } from "../../fund/fund.ts";
import { policyReserves, roundingError, shareholderCapital, total, unitLinkedReserves } from "../../fund/portfolio.ts";
import type { PlanAccounts } from "../../fund/roll/fund.ts";
import type { PlanYear } from "../../fund/roll/stated-year.ts";
import { sum } from "../../numerics/statistics.ts";
import { type Check, ratioPrecision } from "../checks.ts";
import { inLockstep, rewritten } from "../lockstep.ts";
import type { Method } from "../method.ts";
import { exact, figureOf, type PairedEstimate, quotient, weighted } from "../paired-estimate.ts";
import { worstChecks } from "../sensitivity/assessment.ts";
import { Board, type Decided } from "./capital-policy.ts";
import type { Books, Breach, Flows, PlanEntry, PolicyYear, YearEnd } from "./figures.ts";
import { type Cover, type Planned, type PlanSettings, type Position, positionOf, shortfalls } from "./position.ts";
import { capitalFund, type Rolled, rollYears, withCapital } from "./roll.ts";

/** The search for capital measures differences, which need fewer paths than levels do. */
const SEARCH_SHARE = 1 / 16;
const LEAST_SEARCH_PATHS = 512;
const MOST_STEPS = 8;
/** The search stops once the shortfall left is under this share of the first, or under half its own error. */
const SEARCH_TOLERANCE = 0.002;

interface Node extends Position {
  readonly study: Planned;
  readonly rolled?: Rolled<Planned>;
  readonly policy?: PolicyYear;
}

/** The ends of some years of a scenario, 0 being today, once `capital` is paid in. Workers roll for themselves. */
function* nodesOf(
  opening: Planned,
  years: readonly PlanYear[],
  ends: readonly number[],
  settings: PlanSettings,
  capital = 0,
): Method<Node[]> {
  const funded = withCapital(opening, capital);
  const path = rollYears(funded, years.slice(0, Math.max(...ends)));
  function* node(end: number): Method<Node> {
    const rolled: Rolled<Planned> | undefined = path[end - 1];
    const study = rolled?.study ?? funded;
    const later = (end > 0 || capital > 0) && { rolled: { capital, years: years.slice(0, end) } };
    const position = yield* rewritten(positionOf(study, settings), (batch) => ({ ...batch, ...later }));
    return { ...position, study, rolled };
  }
  return yield* inLockstep("", ends.map(node));
}

/** The end of each year under the plan's capital policy, which makes each year wait for the last. */
export function* decidedPath(opening: Planned, years: readonly PlanYear[], settings: PlanSettings): Method<Decided[]> {
  const board = new Board(opening, settings, (study, past) =>
    rewritten(positionOf(study, settings), (batch) => ({ ...batch, rolled: { capital: 0, years: past } })),
  );
  const path: Decided[] = [];
  for (const year of years) path.push(yield* board.decide(year));
  return path;
}

/** The end of each year of a scenario, and its years as they were decided. */
function* pathOf(opening: Planned, years: readonly PlanYear[], settings: PlanSettings) {
  const everyEnd = years.map((_, i) => i + 1);
  if (!opening.plan?.capital_policy) return { nodes: yield* nodesOf(opening, years, everyEnd, settings), years };
  const path = yield* decidedPath(opening, years, settings);
  return { nodes: path.map((end): Node => ({ ...end, study: end.rolled.study })), years: path.map(({ year }) => year) };
}

/** Capital changes the SCR and the policyholders' share too, so it is found by the secant method. */
function* preventingCapital(
  opening: Planned,
  years: readonly PlanYear[],
  short: ReadonlyMap<number, PairedEstimate>,
  threshold: number,
  settings: PlanSettings,
): Method<Breach["capital"]> {
  const [ends, first] = [[...short.keys()], [...short.values()]];
  const fewer = Math.max(Math.ceil(settings.paths * SEARCH_SHARE), LEAST_SEARCH_PATHS);
  const isCoarse = settings.scr === "standard-formula" && fewer < settings.paths;
  function* lacking(capital: number): Method<PairedEstimate[]> {
    const nodes = yield* nodesOf(opening, years, ends, isCoarse ? { ...settings, paths: fewer } : settings, capital);
    return nodes.map(({ cover }) => (cover ? shortfalls(cover, threshold).worst : exact(0)));
  }
  const worst = (gaps: readonly PairedEstimate[]) => gaps.reduce((a, b) => (b.value > a.value ? b : a));
  const atZero = isCoarse ? yield* lacking(0) : first;

  let [capital, gap, slope] = [0, worst(first).value, -1];
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = capital - gap / slope;
    const found = yield* lacking(next);
    const left = figureOf(worst(found.map((one, i) => weighted([1, first[i]], [1, one], [-1, atZero[i]]))));
    const isNear = Math.abs(left.value) <= Math.max(SEARCH_TOLERANCE * worst(first).value, left.standard_error / 2);
    // Within the noise, a new slope would be noise too.
    if (!isNear) slope = (left.value - gap) / (next - capital);
    [capital, gap] = [next, left.value];
    if (!(slope < 0)) return null;
    const value = capital - gap / slope;
    if (isNear) return { value: Math.max(value, 0), standard_error: left.standard_error / -slope };
    if (value <= 0) return null;
  }
  return null;
}

function* breachOf(nodes: readonly Node[], years: readonly PlanYear[], threshold: number, settings: PlanSettings) {
  const gaps = nodes.map(({ cover }) => cover && shortfalls(cover, threshold));
  const short = new Map(gaps.flatMap((gap, end) => (gap && gap.worst.value > 0 ? [[end, gap.worst] as const] : [])));
  if (short.size === 0) return null;
  const [[year], [{ study }]] = [short.keys(), nodes];
  const mcrYear = gaps.findIndex((gap) => (gap?.mcr.value ?? 0) > 0);
  const capital = yield* preventingCapital(study, years, short, threshold, settings);
  const date = nodes[year].study.valuation_date;
  return { year, date, mcr_year: mcrYear < 0 ? null : mcrYear, capital, fund: capitalFund(study) } satisfies Breach;
}

export function booksOf(funds: readonly Fund[]): Books {
  return {
    reserve: total(funds, policyReserves),
    unit_linked_reserve: total(funds, unitLinkedReserves),
    profit_sharing_reserve: total(funds, (fund) => sum(fund.liabilities.profit_sharing_reserve)),
    capitalisation_reserve: total(funds, (fund) => fund.liabilities.capitalisation_reserve),
    shareholder_capital: total(funds, shareholderCapital),
    tax_losses: total(funds, (fund) => fund.tax.losses ?? 0),
  };
}

export const flowsOf = (accounts: PlanAccounts): Flows => ({
  shareholder: accounts.dividend - accounts.capital_paid_in,
  accounts,
});

function minimumFigures({ minimum: { mcr, available } }: Cover, study: Planned) {
  const ratio = mcr.value > roundingError(...fundsOf(study)) ? figureOf(quotient(available, mcr)) : null;
  return {
    mcr: mcr.value,
    mcr_standard_error: figureOf(mcr).standard_error,
    mcr_ratio: ratio?.value ?? null,
    mcr_ratio_standard_error: ratio?.standard_error ?? null,
  };
}

function yearEnd(
  { study, rolled, cover, formula, policy }: Node,
  balance: ReturnType<Node["balance"]>,
  year: number,
): YearEnd {
  const { assets, best_estimate, own_funds, central_own_funds } = balance;
  const ratio = cover?.ratio && figureOf(cover.ratio);
  return {
    year,
    date: study.valuation_date,
    ...(rolled && flowsOf(rolled.accounts)),
    ...(policy && { policy }),
    ...{ assets, best_estimate, own_funds, central_own_funds },
    ...(cover && {
      scr: figureOf(cover.scr),
      solvency_ratio: ratio?.value ?? null,
      solvency_ratio_standard_error: ratio?.standard_error ?? null,
      ...minimumFigures(cover, study),
    }),
    ...(cover &&
      formula && {
        regime: formula.regime,
        risk_margin: formula.risk_margin,
        deferred_tax: formula.deferred_tax,
        eligible_own_funds: figureOf(cover.available),
      }),
    ...booksOf(fundsOf(study)),
    ...byFund(study, (fund, k, name) => ({
      ...(rolled && flowsOf(rolled.funds[k])),
      own_funds: balance.funds?.[name].own_funds,
      central_own_funds: balance.funds?.[name].central_own_funds,
      ...booksOf([fund]),
    })),
  };
}

export interface StatedPlan {
  readonly opening: YearEnd;
  readonly scenarios: Readonly<Record<string, readonly PlanEntry[]>>;
  /** By scenario, null for one that stays covered. Absent with no SCR. */
  readonly breaches?: Readonly<Record<string, Breach | null>>;
  readonly checks: readonly Check[];
  readonly warnings: readonly string[];
}

export function* statedPlan(
  study: Planned,
  scenarios: ReadonlyMap<string, readonly PlanYear[]>,
  threshold: number,
  settings: PlanSettings,
): Method<StatedPlan> {
  const [names, lists] = [[...scenarios.keys()], [...scenarios.values()]];
  const [[today], ...decided] = yield* inLockstep("the plan's years", [
    nodesOf(study, [], [0], settings),
    ...lists.map((years) => pathOf(study, years, settings)),
  ] as const);
  const paths = decided.map(({ nodes }) => nodes);
  const breaches = yield* inLockstep(
    "the capital needed",
    paths.map((nodes, i) => breachOf([today, ...nodes], decided[i].years, threshold, settings)),
  );

  const all = [today, ...paths.flat()];
  const balances = new Map(all.map((node) => [node, node.balance()]));
  const end = (node: Node, year: number) => yearEnd(node, balances.get(node) ?? node.balance(), year);
  const named = <T>(values: readonly T[]) => Object.fromEntries(values.map((value, i) => [names[i], value]));
  // A warning is given once, with the first balance sheet that earns it, whatever the figures in it.
  const kindOf = (text: string) => text.replace(/[\d,.]+/g, "");
  const seen = new Set(today.warnings.map(kindOf));
  const later = paths.flatMap((nodes, i) =>
    nodes.flatMap((node, year) =>
      node.warnings
        .filter((text) => !seen.has(kindOf(text)) && seen.add(kindOf(text)))
        .map((text) => `${names[i]}, year ${year + 1}: ${text}`),
    ),
  );
  return {
    opening: end(today, 0),
    scenarios: named(paths.map((nodes) => nodes.map((node, i) => end(node, i + 1) as PlanEntry))),
    ...(today.cover && { breaches: named(breaches) }),
    checks: [
      ...worstChecks([...balances.values()]),
      ...ratioPrecision(all.map(({ cover }) => cover?.ratio && figureOf(cover.ratio))),
    ],
    warnings: [...today.warnings, ...later],
  };
}
