import { ratioPrecision } from "../../capital/checks.ts";
import { inLockstep } from "../../capital/lockstep.ts";
import type { Method } from "../../capital/method.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import { worstChecks } from "../../capital/sensitivity/assessment.ts";
import type { Simulation } from "../../capital/simulation.ts";
import type { Regime } from "../../capital/standard-formula/parameters.ts";
import { designFor, fitProxy } from "../../capital/what-if/fit.ts";
import type { MarketMove } from "../../capital/what-if/proxy.ts";
import { type Assessed, assessedAfter, figuresOf } from "../../capital/what-if/valuations.ts";
import { toCsv } from "../../io/csv.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import { points } from "../../report/wording/english.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { noisiest, standingOf } from "../common/assessment.ts";
import type { Outcome } from "../common/command.ts";
import { figureCells } from "../common/figure-cells.ts";
import type { Job } from "../common/job.ts";
import type { Values } from "../common/setting.ts";
import { labelOf, movesOf, reachOf } from "./read.ts";
import type { AfterMove, WhatIfResult } from "./result.ts";
import { asksForMove, type SETTINGS } from "./settings.ts";

export { read } from "./read.ts";

type Settings = Values<typeof SETTINGS> & { readonly regime: Regime; readonly paths: number };
type Found = Pick<WhatIfResult, "base" | "exact" | "proxy" | "fitted" | "left_out" | "checks" | "warnings">;

/** A proxy whose error is over this share of the ratio draws a warning. */
const ROUGH = 0.05;

const editsIn = (study: Snapshot) => (study.sensitivity_cases ?? []).map(({ edits }) => edits);

const afterMove = (move: MarketMove, one: Assessed, base: Assessed): AfterMove => ({
  move,
  ...figuresOf(one),
  change: figuresOf(one, base),
});

function* exactly(study: Snapshot, settings: Settings): Method<Found> {
  const [move] = movesOf(study, settings);
  const both = yield* assessedAfter(study, editsIn(study), settings.regime, settings.paths);
  const [base, moved] = both;
  const fresh = moved.warnings.filter((text) => !base.warnings.includes(text));
  return {
    base: figuresOf(base),
    exact: afterMove(move, moved, base),
    checks: [
      ...worstChecks(both.map(({ balance }) => balance)),
      ...ratioPrecision(both.map((one) => figuresOf(one).solvency_ratio)),
    ],
    warnings: [...base.warnings, ...fresh.map((text) => `With ${labelOf(move)}: ${text}`)],
  };
}

function* byProxy(study: Snapshot, settings: Settings): Method<Found> {
  const [[base], rough] = yield* inLockstep("", [
    assessedAfter(study, [], settings.regime, settings.paths),
    assessedAfter(study, editsIn(study), settings.regime, Number(settings.fit_paths)),
  ] as const);
  const [[origin, ...valued], reach, figures] = [rough, reachOf(study, settings), figuresOf(base)];
  const proxy = fitProxy(reach, base.parts, origin, valued);
  const moves = movesOf(study, settings).map((move, i) => afterMove(move, valued[i], origin));
  const { length } = designFor(reach).fitted;
  // The fit's paths are too few to prove a check, but enough to fail one.
  const failed = worstChecks(rough.map(({ balance }) => balance)).filter(({ passed }) => !passed);
  const checks = worstChecks([base.balance]).map((check) => failed.find(({ name }) => name === check.name) ?? check);
  const error = proxy.error.solvency_ratio;
  const warnings = [...base.warnings];
  if (error && error.rms > ROUGH * Math.abs(base.ratio?.value ?? 0)) {
    const remedy = error.sampling > error.fit ? "Raise fit_paths" : "Narrow its ranges";
    warnings.push(
      `The proxy is rough: its error on the ratio is ${points(error.rms)}. ${remedy}, or value each move in full.`,
    );
  }
  return {
    base: figures,
    proxy,
    fitted: moves.slice(0, length),
    left_out: moves.slice(length),
    checks: [...checks, ...ratioPrecision([figures.solvency_ratio])],
    warnings,
  };
}

const FIGURES = ["eligible_own_funds", "scr", "solvency_ratio"] as const;

const rowOf = (one: AfterMove) =>
  Object.assign(
    { ...one.move },
    ...FIGURES.map((name) => ({ ...figureCells(name, one[name]), ...figureCells(`${name}_change`, one.change[name]) })),
  );

export function* method(study: Snapshot, _: Simulation, job: Job<Settings>): Method<Outcome<WhatIfResult>> {
  const find = asksForMove({ ...job.settings }) ? exactly : byProxy;
  const { answer, innerPaths, rounds } = yield* withRunStats(inLockstep("moves", [find(study, job.settings)] as const));
  const [found] = answer;
  const { exact, fitted = [], left_out = [], checks } = found;
  const scope = { solvency_ratio_basis: "standard-formula" } as const;
  return {
    result: {
      ...job,
      command: "what-if",
      ...scope,
      ...found,
      warnings: [...job.warnings, ...found.warnings, ...inconclusiveWarnings(checks, job.settings, noisiest(scope))],
      work: { inner_paths: innerPaths, rounds },
    },
    tables: { "what-if.csv": () => toCsv((exact ? [exact] : [...fitted, ...left_out]).map(rowOf)) },
  };
}

export const standing = ({ base }: WhatIfResult) => standingOf(base);
