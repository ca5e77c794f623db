// Capital by risk, in shares that add up to the SCR. In scenarios at the quantile, the factors leave their medians one
// after another, in a random order, and each is charged the loss that it adds. The mean charge is Shapley's value: the
// Euler share if losses add up, with what factors do together split evenly among them.

import { uniforms } from "../../numerics/random.ts";
import { mean, sum, variance } from "../../numerics/statistics.ts";
import type { EconomicModel, OuterScenario } from "../../scenarios/economic-model.ts";
import type { Figure } from "../figure.ts";
import type { Batch, Totals } from "../method.ts";
import { type CapitalEstimate, type Surface, scrStandardError } from "../scr.ts";

/** Independent groups, each of `DRAWN` scenarios that the proxy alone values. */
const [GROUPS, DRAWN] = [16, 64];

/** Over a few factors, the correction's paths double from the first to the second while it adds under this share to a run's. */
const [FEWEST_PATHS, MOST_PATHS, RUN_SHARE] = [8, 64, 0.07];

/** Of each group, so many scenarios are valued too, on so many paths, to correct the proxy. `spent` went to the SCR. */
function correctionOf(factors: number, many: boolean, spent: number): { valued: number; paths: number } {
  if (many) return { valued: 4, paths: 16 };
  const affordable = 2 ** Math.floor(Math.log2((RUN_SHARE * spent) / (GROUPS * (factors + 1))));
  return { valued: 1, paths: Math.min(Math.max(affordable, FEWEST_PATHS), MOST_PATHS) };
}

export function pathsToShare(factors: number, many: boolean, spent = 0): number {
  const { valued, paths } = correctionOf(factors, many, spent);
  return factors > 1 ? GROUPS * (valued * factors + 1) * paths : 0;
}

/** The way from the median year to a scenario: `steps[i]` has the factors `order[0]` to `order[i]` moved. */
interface Walk {
  readonly order: readonly number[];
  readonly steps: readonly OuterScenario[];
}

export class RiskShares {
  readonly batches: readonly Batch[];
  private readonly factors: number;
  /** By group. */
  private readonly valued: readonly (readonly Walk[])[];
  /** By group and factor: the proxy's mean charge on all the walks, less that on those that are valued. */
  private readonly byProxy: readonly (readonly number[])[];

  /** `atQuantile` draws scenarios in the order of their cloud's scramblings, so the groups' spread holds its error too. */
  constructor(
    model: EconomicModel,
    surface: Surface,
    atQuantile: (count: number, purpose: string) => OuterScenario[],
    seed: number,
    { many, spent }: { many: boolean; spent: number },
  ) {
    const { riskFactors, drivers } = model;
    const { valued, paths } = correctionOf(riskFactors.length, many, spent);
    this.factors = riskFactors.length;
    const known = new Map<string, ReturnType<EconomicModel["alone"]>>();
    /** Over a few factors, the walks keep passing through the same sets of them. */
    const alone = (factors: readonly number[]) => {
      const key = factors.join();
      const moving = known.get(key) ?? model.alone(...factors.map((k) => riskFactors[k]));
      if (!many) known.set(key, moving);
      return moving;
    };
    const walks = (this.factors > 1 ? atQuantile(GROUPS * DRAWN, "risk shares") : []).map((scenario, index): Walk => {
      const ranks = uniforms({ seed, purpose: "order of risks", index }, riskFactors.length);
      const order = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
      return { order, steps: order.map((_, i) => alone(order.slice(0, i + 1))(scenario)) };
    });
    const median = Array.from({ length: drivers }, () => 0);
    const scenariosOf = (some: readonly Walk[]) => [median, ...some.flatMap(({ steps }) => steps)];
    const chargesByProxy = (some: readonly Walk[]) => {
      const scenarios = scenariosOf(some);
      const [points, values] = [new Float64Array(scenarios.length * drivers), new Float64Array(scenarios.length)];
      for (const [i, scenario] of scenarios.entries()) points.set(scenario, i * drivers);
      surface.atEach(points, values);
      return this.charges(some, values);
    };

    const groups = Array.from({ length: walks.length / DRAWN }, (_, g) => walks.slice(g * DRAWN, (g + 1) * DRAWN));
    this.valued = groups.map((group) => group.filter((_, i) => i % (DRAWN / valued) === 0));
    this.byProxy = groups.map((group, g) => {
      const onValued = chargesByProxy(this.valued[g]);
      return chargesByProxy(group).map((charge, k) => charge - onValued[k]);
    });
    this.batches = this.valued.map((some, g) => ({
      starts: { kind: "given", scenarios: scenariosOf(some) },
      purpose: `risk shares ${g}`,
      sharedPaths: true,
      importanceSampled: true,
      paths,
    }));
  }

  /** Each factor's mean charge, from own funds in the median year and then at every step of every walk. */
  private charges(walks: readonly Walk[], ownFunds: ArrayLike<number>): number[] {
    const charges = new Array<number>(this.factors).fill(0);
    for (const [w, { order }] of walks.entries()) {
      for (const [i, factor] of order.entries()) {
        const at = 1 + w * this.factors + i;
        charges[factor] += (ownFunds[i === 0 ? 0 : at - 1] - ownFunds[at]) / walks.length;
      }
    }
    return charges;
  }

  /**
   * Charges are measured from the median year, so the SCR is shared in proportion to them. The error is that of a ratio
   * of means, with the SCR's own. Undefined if the quantile is no worse than the median year.
   */
  shares(means: readonly Totals[], estimate: CapitalEstimate): Figure[] | undefined {
    const { scr, quantile } = estimate;
    if (this.factors === 1) return [{ value: scr, standard_error: scrStandardError(estimate) }];
    const groups = means.map(({ ownFunds }, g) =>
      this.charges(this.valued[g], ownFunds).map((charge, k) => charge + this.byProxy[g][k]),
    );
    const totals = groups.map(sum);
    const total = mean(totals);
    if (total <= 1e-9 * Math.abs(quantile) + Math.sqrt(variance(totals) / GROUPS)) return undefined;
    return Array.from({ length: this.factors }, (_, k) => {
      const share = mean(groups.map((charges) => charges[k])) / total;
      const error = Math.sqrt(variance(groups.map((charges, g) => charges[k] - share * totals[g])) / GROUPS) / total;
      return { value: share * scr, standard_error: Math.hypot(error * scr, share * scrStandardError(estimate)) };
    });
  }
}
