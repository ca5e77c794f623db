import type { Path, Report } from "../../io/diagnostics.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { correlationMatrix, dependenceOf, realWorldDependenceOf } from "../../scenarios/dependence.ts";
import type { MovesByFactor } from "../../scenarios/move-sample.ts";
import type { Dependence, Economy } from "../../scenarios/parameters.ts";
import { isDiluted, mostCorrelation, shockCorrelations } from "../../scenarios/shock-correlations.ts";
import { innerMoves, outerMoves } from "../../scenarios/yearly-moves.ts";
import type { Check } from "../common/check.ts";
import { inflationIsSound } from "../inflation/checks.ts";
import { outerShortRateIsSound, returnsAreSound } from "../real-world/checks.ts";
import { correlationsAreValid, factorsIn } from "./correlations.ts";
import { rateModelIsSound } from "./rate-checks.ts";

/** Moves can be simulated only once these find no fault. */
const FIRST = [correlationsAreValid, inflationIsSound, rateModelIsSound, outerShortRateIsSound, returnsAreSound];

/** A move that is not normal cannot be as correlated with another as two normal ones can. */
export const correlationsCanBeReached: Check = (study, report) => {
  const { horizon, curve, models, real_world } = study;
  const draft = { horizon, curve, models, real_world: real_world === undefined ? {} : real_world };
  if (!horizon || !curve || !models || !isWhole<Economy>(draft)) return;
  const economy: Economy = draft;
  const [inner, outer] = [innerMoves(economy), outerMoves(economy)];
  if (![inner, outer].some((moves) => Object.values(moves).some(Boolean))) return;
  let sound = true;
  for (const check of FIRST)
    check(study, (_, { warning }) => {
      if (!warning) sound = false;
    });
  if (!sound) return;

  const path = (block: string) => [block, "dependence", "correlations"];
  const own = economy.real_world.dependence;
  const reached = checkYears(dependenceOf(economy.models), inner, horizon, "in every year", path("models"), report);
  if (!reached && !own) return;
  const block = own ? "real_world" : "models";
  checkYears(realWorldDependenceOf(economy), outer, 1, "in the real-world year", path(block), report);
};

const towardsNil = (value: number) => Math.trunc(100 * value) / 100;

function checkYears(
  stated: Dependence | undefined,
  moves: MovesByFactor,
  years: number,
  when: string,
  path: Path,
  report: Report,
): boolean {
  if (!stated || !isDiluted(stated, moves)) return true;
  // The correlation of rates and inflation follows from their models.
  const pairs = Object.entries(stated.correlations).filter(([pair, rho]) => rho && pair !== "rates/inflation");
  let reached = true;
  for (const [pair, rho = 0] of pairs) {
    const most = mostCorrelation(pair, Math.sign(rho), moves, years);
    if (Math.abs(rho) <= most) continue;
    reached = false;
    const skewed = pair.split("/").filter((name) => moves[name]);
    const limit = towardsNil(Math.sign(rho) * most);
    report([...path, pair], {
      message: `${rho} cannot be reached: the yearly moves of ${skewed.join(" and ")} are too far from normal. The most that can be ${when} is ${limit}.`,
      remedy: `Give a correlation between 0 and ${limit}, or a model whose moves are nearer normal.`,
    });
  }
  if (!reached) return false;

  const scaled = (scale: number) => pairs.map(([pair, rho = 0]) => [pair, towardsNil(scale * rho)] as const);
  const holds = (changes: readonly (readonly [string, number])[]) =>
    shockCorrelations(
      { ...stated, correlations: { ...stated.correlations, ...Object.fromEntries(changes) } },
      moves,
      years,
    ).every((shocks) => cholesky(correlationMatrix(factorsIn(shocks.correlations), shocks)));
  if (holds([])) return true;
  let scale = 1;
  while (scale > 0 && !holds(scaled(scale))) scale -= 0.01;
  const list = scaled(scale).map(([pair, rho]) => `${pair}: ${rho}`);
  report(path, {
    message: `These correlations cannot all be reached ${when}: some yearly moves are too far from normal.`,
    remedy: `Scaled down, they hold as { ${list.join(", ")} }.`,
  });
  return false;
}
