import { survivalWeights } from "../../market/credit/chain.ts";
import { logModeFactor } from "../../market/credit/premium.ts";
import { type Curve, discountFactors } from "../../market/curve.ts";
import { estimateMean, sum } from "../../numerics/statistics.ts";
import { ReplicateSums } from "../replicate-sums.ts";
import type { Finding, Probe } from "../validation/probe.ts";
import type { CreditParameters } from "./parameters.ts";
import { ALLOWANCE, creditOf } from "./trial.ts";

/** A rated bond, and its adjustment spread z. */
export interface RatedLine {
  readonly bond: {
    readonly id: string;
    readonly rating?: string;
    readonly nominal: number;
    readonly coupon: number;
    readonly term: number;
    readonly frequency?: number;
    readonly market_value?: number;
  };
  readonly adjustment: number | undefined;
}

/** The largest lines are tested in every year, and the others in their last. */
const TESTED_YEARLY = 100;

/** By date, times e^(−zτ). A flow between two dates has its risk-free value split between them, by its nearness. */
function yearlyFlows({ bond, adjustment = 0 }: RatedLine, discount: Float64Array): number[] {
  const { nominal, coupon, term, frequency = 1 } = bond;
  const flows = new Array<number>(Math.ceil(term) + 1).fill(0);
  for (let k = 0; k === 0 || k < term * frequency - 1e-9; k++) {
    const years = term - k / frequency;
    const amount = nominal * (coupon / frequency + Number(k === 0)) * Math.exp(-adjustment * years);
    const date = Math.ceil(years);
    const [early, growth] = [date - years, discount[date - 1] / discount[date]];
    flows[date - 1] += early * amount * growth ** (early - 1);
    flows[date] += (1 - early) * amount * growth ** early;
  }
  return flows;
}

/**
 * A bond's deflated value in year s, with its deflated flows until then, has today's market value as its mean. That is
 * linear in the deflated values of each mode's unit flows, so only those are summed over trials, however many the lines.
 */
export function bondProbe(model: CreditParameters, curve: Curve, horizon: number, lines: readonly RatedLine[]): Probe {
  const { ratings, eigenvalues, recovery } = model;
  const modes = ratings.length;
  const longest = lines.reduce((most, { bond }) => Math.max(most, Math.ceil(bond.term)), 0);
  const years = Math.min(longest, horizon);
  /** Of the flow due at `date`, seen in `year`. The last mode is the recovery, which is certain. */
  const place = (year: number, date: number) => ((year - 1) * longest + date - 1) * (modes + 1);
  const sums = new ReplicateSums(years * longest * (modes + 1));
  const migrated = new Float64Array(modes);

  const diagnostics = (): Finding[] => {
    const discount = discountFactors(curve);
    const weights = survivalWeights(model.vectors).map((row) => [...row.map((w) => (1 - recovery) * w), recovery]);
    const known: number[][][] = [];
    /** By rating, then replicate. */
    const unitFlow = (year: number, date: number) => {
      const at = place(Math.min(year, date), date);
      if (!known[at]) {
        const means = weights[0].map((_, j) => sums.means(at + j));
        known[at] = weights.map((row) => means[0].map((_, r) => sum(row.map((weight, j) => weight * means[j][r]))));
      }
      return known[at];
    };
    const factors = (date: number) => [...eigenvalues.map((d) => Math.exp(logModeFactor(model, d, date))), 1];
    const today = Array.from({ length: longest + 1 }, (_, date) =>
      weights.map((row) => discount[date] * sum(factors(date).map((factor, j) => row[j] * factor))),
    );

    const held = lines.filter(({ bond }) => bond.nominal > 0).sort((a, b) => b.bond.nominal - a.bond.nominal);
    return held.flatMap((line, rank) => {
      const { id, rating = "", market_value } = line.bond;
      const i = ratings.indexOf(rating);
      const [cash, ...flows] = yearlyFlows(line, discount);
      const value = (price: (date: number) => number) =>
        flows.reduce((total, flow, k) => total + flow * price(k + 1), cash);
      const opening = market_value ?? value((date) => today[date][i]);
      const tested = flows.slice(0, horizon).map((_, k) => k + 1);
      return tested.slice(rank < TESTED_YEARLY ? 0 : -1).map((year) => ({
        name: `${id} in year ${year}`,
        estimate: estimateMean(unitFlow(1, 1)[i].map((_, r) => value((date) => unitFlow(year, date)[i][r]) / opening)),
        target: 1,
        allowance: ALLOWANCE * flows.length,
      }));
    });
  };

  return {
    name: "rated_bonds",
    observe(trial) {
      const totals = sums.of(trial.replicate);
      const { migration, creditFactors } = creditOf(trial);
      migrated.fill(1);
      for (let year = 1; year <= years; year++) {
        for (let j = 0; j < modes; j++) migrated[j] *= migration[year][j];
        for (let term = 0; year + term <= longest; term++) {
          const riskFree = trial.deflator[year] * trial.prices[year][term];
          const at = place(year, year + term);
          for (let j = 0; j < modes; j++)
            totals[at + j] += riskFree * migrated[j] * (term === 0 ? 1 : creditFactors[year][(term - 1) * modes + j]);
          totals[at + modes] += riskFree;
        }
      }
    },
    diagnostics,
  };
}
