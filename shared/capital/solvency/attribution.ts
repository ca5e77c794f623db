import { SplineSurface } from "../../numerics/spline-surface.ts";
import { estimateMean, mean, sum } from "../../numerics/statistics.ts";
import type { EconomicModel, OuterScenario } from "../../scenarios/economic-model.ts";
import { cloudAimedAt } from "../adaptive/many-factors/aimed-cloud.ts";
import type { Figure } from "../figure.ts";
import type { Batch, Method } from "../method.ts";
import { OuterCloud } from "../outer-cloud.ts";
import type { CapitalEstimate, Surface } from "../scr.ts";
import { pathsToShare, RiskShares } from "./risk-shares.ts";

export interface FactorRisk {
  readonly name: string;
  /** The 99.5% loss when this factor alone moves, from own funds in the median scenario. */
  readonly stand_alone: Figure;
  /** The rates and returns that bring that loss about. */
  readonly scenario: Readonly<Record<string, number>>;
  /** The factor's share of the loss at the quantile, to a few points. Shares add up to 1. Null if there is no loss. */
  readonly tail_share: number | null;
  /** The factor's share of the SCR, as an amount. The shares add up to it. Absent if there is no loss, or no path left. */
  readonly scr_share?: Figure;
}

/** What the SCR is made of: SCR = Σ stand_alone + diversification + median_year. */
export interface ScrAttribution {
  readonly factors: readonly FactorRisk[];
  /** Diversification is negative as a rule. Risks that make each other worse can turn it positive. */
  readonly diversification: Figure;
  /** The fall in own funds over a year in which every factor is at its median. */
  readonly median_year: Figure;
}

const [SCRAMBLINGS, SAMPLE] = [8, 512];
/** Stand-alone losses are valued on `REPLICATES` independent sets of `PATHS` paths. */
const [REPLICATES, PATHS] = [8, 64];
/** `TAIL` scenarios stand for the `TAIL_DRAWN` drawn at the quantile, and each is valued on `TAIL_PATHS` paths. */
const [TAIL, TAIL_DRAWN, TAIL_PATHS] = [16, 256, 32];
/** The knots of the spline that stands in for a proxy: for each driver, and at most in all. */
const [KNOTS, MOST_KNOTS] = [40, 160];

/** Of the cloud whose scenarios share the SCR among a few factors: its scramblings, and the scenarios of each. */
const SHARING_CLOUD = [16, 1024] as const;

export const pathsToExplain = (factors: number): number =>
  (factors + 1) * REPLICATES * PATHS + (factors * TAIL + 1) * TAIL_PATHS;

/**
 * A proxy only chooses the scenarios: the losses are valuations, each on the same paths as the median scenario's.
 * Undefined if nothing is random, or if too few scenarios were valued to choose from. `many` is `hasManyFactors`, and
 * the shares of the SCR are left out if they would take more than the `spare` paths. The SCR took `paid`.
 */
export function* explain(
  model: EconomicModel,
  estimate: CapitalEstimate,
  seed: number,
  { many = false, paid = 0, spare = Number.POSITIVE_INFINITY } = {},
): Method<ScrAttribution | undefined> {
  const { drivers, riskFactors } = model;
  const surface = drivers > 0 ? (estimate.surface ?? surfaceThrough(estimate, drivers)) : undefined;
  if (!surface) return undefined;

  const median = Array.from({ length: drivers }, () => 0);
  const alone = riskFactors.map((name) => quantileAlone(model, name, surface, seed, many));
  const worstAlone = alone.map(({ scenario }) => scenario);
  const aimed = many ? (estimate.atQuantile ?? cloudOver(surface, drivers, seed, many)) : undefined;
  const tail = typicalOfTail(model, surface, seed, aimed);
  const spent = [paid, 0].find((paths) => pathsToShare(riskFactors.length, many, paths) <= spare);
  const sharing =
    spent === undefined
      ? undefined
      : new RiskShares(model, surface, aimed ?? cloudOver(surface, drivers, seed, many), seed, { many, spent });
  const valuing = (purpose: string, scenarios: readonly OuterScenario[], paths: number): Batch => ({
    starts: { kind: "given", scenarios: [median, ...scenarios] },
    purpose,
    sharedPaths: true,
    importanceSampled: true,
    paths,
  });
  const [inTail, ...others] = yield {
    label: "risk factors",
    batches: [
      valuing(
        "tail shares",
        riskFactors.flatMap((name) => tail.map(model.alone(name))),
        TAIL_PATHS,
      ),
      ...Array.from({ length: REPLICATES }, (_, i) => valuing(`stand-alone ${i}`, worstAlone, PATHS)),
      ...(sharing?.batches ?? []),
    ],
  };

  const replicates = others.slice(0, REPLICATES);
  const shares = sharing?.shares(others.slice(REPLICATES), estimate);
  const [atMedian, ...moved] = inTail.ownFunds;
  const tailLosses = riskFactors.map((_, k) => atMedian - mean(moved.slice(k * TAIL, (k + 1) * TAIL)));
  const losses = replicates.map(({ ownFunds: [base, ...others] }) => others.map((ownFunds) => base - ownFunds));
  const { errors, quantile, scr } = estimate;
  const bases = replicates.map(({ ownFunds }) => ownFunds[0]);
  const withError = (values: readonly number[], ...others: number[]): Figure => {
    const { value, variance } = estimateMean(values);
    return { value, standard_error: Math.hypot(Math.sqrt(variance), ...others) };
  };
  return {
    factors: riskFactors.map((name, k) => ({
      name,
      stand_alone: withError(
        losses.map((loss) => loss[k]),
        alone[k].error,
      ),
      scenario: model.describe(worstAlone[k]),
      tail_share: sum(tailLosses) > 1e-9 * Math.abs(atMedian) ? tailLosses[k] / sum(tailLosses) : null,
      ...(shares && { scr_share: shares[k] }),
    })),
    diversification: withError(
      bases.map((base, i) => base - quantile - sum(losses[i])),
      errors.outer,
      errors.inner,
      ...alone.map(({ error }) => error),
    ),
    median_year: withError(
      bases.map((base) => scr + quantile - base),
      errors.opening,
    ),
  };
}

/** The scenario at the 0.5% quantile when one factor alone moves, and the standard error of that quantile. */
function quantileAlone(model: EconomicModel, name: string, surface: Surface, seed: number, many: boolean) {
  const { drivers } = model;
  const alone = model.alone(name);
  const moved: Surface = {
    at: (scenario) => surface.at(alone(scenario)),
    atEach(scenarios, values) {
      const points = new Float64Array(scenarios.length);
      const scenario = new Array<number>(drivers).fill(0);
      for (let i = 0; i < points.length; i += drivers) {
        for (let k = 0; k < drivers; k++) scenario[k] = scenarios[i + k];
        points.set(alone(scenario), i);
      }
      surface.atEach(points, values);
    },
  };
  const cloud = many
    ? cloudAimedAt(moved, drivers, seed, "alone")
    : new OuterCloud(seed, drivers, moved, SCRAMBLINGS, SAMPLE);
  return { scenario: alone(cloud.scenario), error: Math.sqrt(cloud.quantileError.variance) };
}

type AtQuantile = NonNullable<CapitalEstimate["atQuantile"]>;

function cloudOver(surface: Surface, drivers: number, seed: number, many: boolean): AtQuantile {
  return (count, purpose) =>
    (many
      ? cloudAimedAt(surface, drivers, seed, `${purpose} cloud`)
      : new OuterCloud(seed, drivers, surface, ...SHARING_CLOUD)
    ).atQuantile(count, purpose);
}

/** Scenarios at the quantile, evenly spaced from those that the first factor rules to those that it spares. */
function typicalOfTail(model: EconomicModel, surface: Surface, seed: number, aimed?: AtQuantile): OuterScenario[] {
  const drawn =
    aimed?.(TAIL_DRAWN, "tail shares") ??
    new OuterCloud(seed, model.drivers, surface, SCRAMBLINGS, SAMPLE).atQuantile(TAIL_DRAWN, "tail shares");
  const firstAlone = model.alone(model.riskFactors[0]);
  const ordered = drawn
    .map((scenario) => ({ scenario, alone: surface.at(firstAlone(scenario)) }))
    .sort((a, b) => a.alone - b.alone);
  return Array.from({ length: TAIL }, (_, i) => ordered[((i + 0.5) * TAIL_DRAWN) / TAIL].scenario);
}

/** For a method without a sound proxy: a spline through some of its scenarios, the most remote among them. */
export function surfaceThrough({ valued }: CapitalEstimate, drivers: number): Surface | undefined {
  if (valued.length < KNOTS * drivers) return undefined;
  const inwards = valued
    .map((point) => ({ ...point, radius: Math.hypot(...point.scenario) }))
    .sort((a, b) => b.radius - a.radius);
  const count = Math.min(MOST_KNOTS, KNOTS * drivers);
  const knots = Array.from(
    { length: count },
    (_, i) => inwards[i + Math.floor((valued.length - count) * (i / count) ** 4)],
  );
  return new SplineSurface(
    knots.map((knot) => knot.scenario),
    knots.map((knot) => knot.ownFunds),
  );
}
