// The joint moves of `what-if`. Each is frozen in the snapshot as a case of `sensitivity`.

import { applyEdits, differences } from "../../capital/edits.ts";
import type { FrozenCase } from "../../capital/sensitivity/method.ts";
import { applyVariant } from "../../capital/variant.ts";
import { designFor, type Reach } from "../../capital/what-if/fit.ts";
import { MARKETS, type Market, type MarketMove } from "../../capital/what-if/proxy.ts";
import { describeProblem, InputError, type Problem } from "../../errors.ts";
import { fundNames, fundsOf } from "../../fund/company.ts";
import { unitLinkedReserves } from "../../fund/portfolio.ts";
import { refuse } from "../../io/diagnostics.ts";
import { bearsCredit } from "../../scenarios/real-world/issuers.ts";
import type { PreparedStudy, Snapshot } from "../../study/common/snapshot.ts";
import { readWhole } from "../../study/read-study.ts";
import type { Input } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import { afterMarketMove } from "../sensitivity/cases/market-moves.ts";
import { Mover } from "../sensitivity/cases/mover.ts";
import { tidy, usualMoves } from "../sensitivity/cases/moves.ts";
import { casesStoredIn, gist, readOnce } from "../sensitivity/cases/read.ts";
import { asksForMove, SETTINGS } from "./settings.ts";

type Given = Values<typeof SETTINGS>;

const NOTHING_TO_MOVE = {
  equity: { message: "The study holds no equity, so a move of equity changes nothing.", remedy: "" },
  spreads: {
    message: "No bond line states a credit risk, so a move of spreads changes nothing.",
    remedy: "Give corporate bonds a rating or a credit_step.",
  },
};

function isExposed(study: Snapshot, market: Market): boolean {
  if (market === "spreads") return fundsOf(study).some(({ assets }) => assets.bonds.some(bearsCredit));
  return usualMoves(study).some(({ input }) => input === `market.${market}`);
}

export function reachOf(study: Snapshot, given: Given): Reach {
  const [rates, equity, spreads] = MARKETS.map((market) => {
    const key = `${market}_range` as const;
    return isExposed(study, market) ? Number(given[key] ?? SETTINGS[key].default) : 0;
  });
  return { rates, equity, spreads };
}

/** The move that was asked for, or else the proxy's: first those to fit, then those to leave out. */
export function movesOf(study: Snapshot, given: Given): MarketMove[] {
  const { rates = 0, equity = 0, spreads = 0 } = given;
  if (asksForMove(given)) return [{ rates, equity, spreads }];
  const { fitted, leftOut } = designFor(reachOf(study, given));
  return [...fitted, ...leftOut];
}

export const labelOf = (move: MarketMove): string =>
  MARKETS.map((market) => `${market} ${move[market] > 0 ? "+" : ""}${tidy(100 * move[market])}%`).join(", ");

/** In one instant, the gains on a unit's equity and on its bond add up. Made one after the other, they compound. */
function uncompounded(study: Snapshot, afterRates: Snapshot, moved: Snapshot): Snapshot {
  const [before, between, after] = [study, afterRates, moved].map((one) => fundsOf(one).map(unitLinkedReserves));
  const variants = before.map((reserves, k) => ({
    unitLinked: reserves > 0 ? (between[k] + reserves * (after[k] / between[k] - 1)) / after[k] : 1,
  }));
  const names = fundNames(study);
  const funds = Object.fromEntries(names.map((name, k) => [name, variants[k]]));
  return applyVariant(moved, names.length > 0 ? { funds } : variants[0]);
}

export async function read([{ path, files: disk }]: readonly Input[], given: Given): Promise<PreparedStudy> {
  const files = readOnce(disk);
  const base = await readWhole(path, files);
  const { snapshot, inputs } = base;
  const mover = new Mover(path, files, base);
  const warnings = new Map(base.warnings.map((problem) => [gist(problem), problem]));
  const note = (problems: readonly Problem[], label: string) => {
    for (const problem of problems.filter((one) => !warnings.has(gist(one))))
      warnings.set(gist(problem), { ...problem, message: `With ${label}: ${problem.message}` });
  };

  // Each level of rates fits the models once.
  const atRates = new Map([[0, snapshot]]);
  async function editsOf(move: MarketMove, label: string) {
    const { rates, equity, spreads } = move;
    let study = atRates.get(rates);
    if (!study) {
      const change = await mover.move({ input: "market.rates", kind: "by", size: rates, label });
      note(change.warnings, label);
      study = applyEdits(snapshot, change.edits);
      atRates.set(rates, study);
    }
    const afterRates = study;
    if (equity) study = afterMarketMove(study, { input: "market.equity", kind: "share", size: equity, label });
    if (equity && rates) study = uncompounded(snapshot, afterRates, study);
    if (spreads && isExposed(snapshot, "spreads"))
      study = afterMarketMove(study, { input: "market.corporate_spreads", kind: "by", size: spreads, label });
    return differences(snapshot, study);
  }

  // A snapshot cannot fit its models again, so it repeats the cases that it holds.
  const stored = casesStoredIn(base, path) ?? [];
  const cases: FrozenCase[] = [];
  for (const move of movesOf(snapshot, given)) {
    const label = labelOf(move);
    try {
      const edits = stored.find((one) => one.label === label)?.edits ?? (await editsOf(move, label));
      note((await mover.edited(edits)).warnings, label);
      cases.push({ input: "market", kind: "to", size: 0, label, from: null, to: null, edits });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const found = describeProblem({ ...error.problems[0], remedy: "" }).trim();
      refuse({}, `With ${label}: ${found}`, `Ask for a smaller ${asksForMove(given) ? "move" : "range"}.`);
    }
  }
  const idle = (["equity", "spreads"] as const)
    .filter((market) => !isExposed(snapshot, market) && (!asksForMove(given) || given[market]))
    .map((market) => NOTHING_TO_MOVE[market]);
  const added = [...warnings.values()].filter((problem) => !base.warnings.includes(problem));
  return {
    snapshot: { ...snapshot, sensitivity_cases: cases },
    inputs,
    warnings: [...base.warnings, ...idle, ...added],
  };
}
