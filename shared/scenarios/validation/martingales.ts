import { type Curve, discountFactors } from "../../market/curve.ts";
import type { Trial } from "../trials.ts";
import { type Expectation, exactly, type Finding, meanProbe, type Probe } from "./probe.ts";

/** A tenth of a basis point a year passes: curves are published to five decimals. */
const ROUNDING = 1e-5;
const BOND_TERMS = [5, 10, 20];

/** A trial's opening zero rates against the curve's, for these whole terms. */
export function openingRates({ prices: [today] }: Trial, curve: Curve, terms: readonly number[]): Finding[] {
  return terms
    .filter((term) => term <= curve.rates.length)
    .map((term) => ({
      name: `${term}-year rate`,
      estimate: exactly(today[term] ** (-1 / term) - 1),
      target: curve.rates[term - 1],
      allowance: ROUNDING,
    }));
}

/** A price over its value today, `span` years from its payment. */
export function ratioToTarget(name: string, span: number, of: Expectation["of"]): Expectation {
  return { name, of, target: 1, allowance: ROUNDING * span };
}

/** Some usual terms, and the longest. */
export function testedTerms(terms: readonly number[]): number[] {
  return terms.filter((term, i) => BOND_TERMS.includes(term) || i === terms.length - 1);
}

/** Every deflated price keeps today's value on average. `terms` are the whole terms that need no interpolating. */
export function martingaleProbes(first: Trial, curve: Curve, terms: readonly number[]): Probe[] {
  const discount = discountFactors(curve);
  const horizon = first.deflator.length - 1;
  const years = Array.from({ length: horizon }, (_, i) => i + 1);
  const opening = openingRates(first, curve, terms);

  const deflator = years.map((t) => ratioToTarget(`year ${t}`, t, (trial) => trial.deflator[t] / discount[t]));
  const bonds = testedTerms(terms).flatMap((k) =>
    years
      .filter((t) => t + k < discount.length)
      .map((t) =>
        ratioToTarget(
          `${k}-year bond in year ${t}`,
          t + k,
          (trial) => (trial.deflator[t] * trial.prices[t][k]) / discount[t + k],
        ),
      ),
  );
  const indices = (["equity", "property"] as const)
    .filter((name) => first[name])
    .map((name) => {
      const deflated = (trial: Trial, t: number) => trial.deflator[t] * (trial[name] as Float64Array)[t];
      // All the years together show a small drift that no one year does.
      const yearly = (trial: Trial) => years.reduce((sum, t) => sum + deflated(trial, t) / deflated(trial, t - 1), 0);
      return meanProbe(name, [
        ratioToTarget("mean yearly growth", 1, (trial) => yearly(trial) / horizon),
        ...years.map((t) => ratioToTarget(`year ${t}`, t, (trial) => deflated(trial, t))),
      ]);
    });
  return [
    { name: "opening_curve", observe() {}, diagnostics: () => opening },
    meanProbe("deflator", deflator),
    meanProbe("bonds", bonds),
    ...indices,
  ];
}
