// How often the kernel had to hold each of a study's own rules within its bounds.

import { fundNames, fundsOf, type Subject } from "../fund/company.ts";
import { Projector, tableFor } from "../fund/projector.ts";
import { RuleFault } from "../fund/rules/fault.ts";
import { BoundCounter } from "../fund/rules/load.ts";
import { RULES } from "../fund/rules/names.ts";
import { statedFormulas } from "../fund/rules/program.ts";
import { simdRuntime } from "../fund/runtime.ts";
import { estimateMean } from "../numerics/statistics.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import { InnerPaths } from "../scenarios/inner-paths.ts";
import type { Figure } from "./figure.ts";
import { VALUATION_REPLICATES } from "./opening.ts";
import { openingPath, PathFault } from "./path-address.ts";

/** Paths of each replicate of today's valuation. The number is even, so that no lane of the kernel is idle. */
const PATHS = 32;

export interface RuleUse {
  /** Given in a company. */
  readonly fund?: string;
  /** Its key under `rules`. */
  readonly rule: string;
  readonly formula: string;
  /** For a rule that has bounds: the share of its values that were raised to the lower, and cut to the upper. */
  readonly raised?: Figure;
  readonly cut?: Figure;
}

export interface RulesUsed {
  /** The bounds are counted on this many of the valuation's first paths. */
  readonly paths: number;
  readonly formulas: readonly RuleUse[];
}

function figure(replicates: readonly number[]): Figure {
  const { value, variance } = estimateMean(replicates);
  return { value, standard_error: Math.sqrt(variance) };
}

/** A result's `rules` key. A study without rules has none. */
export function rulesUsed(subject: Subject, seed: number): { readonly rules?: RulesUsed } {
  const [{ horizon }, funds, names] = [subject, fundsOf(subject), fundNames(subject)];
  if (!funds.some(({ rules }) => rules)) return {};
  const runtime = simdRuntime();
  const table = tableFor(funds, { horizon, capacity: PATHS }, runtime);
  const paths = new InnerPaths(new EconomicModel(subject), table);
  const ruled = funds.flatMap((fund, k) => {
    if (!fund.rules) return [];
    // A fund with many pools is counted on its coarse points.
    const projector = new Projector(
      { ...fund, pooling: fund.pooling ?? "coarse" },
      horizon,
      PATHS,
      runtime,
      false,
      table,
    );
    const counter = new BoundCounter(runtime, projector.projection);
    return [
      { name: names[k], rules: fund.rules, projector, counter, counts: [] as ReturnType<BoundCounter["take"]>[] },
    ];
  });
  for (let replicate = 0; replicate < VALUATION_REPLICATES; replicate++) {
    const { stream } = openingPath(seed, replicate);
    paths.draw(stream, 0, PATHS, 0);
    paths.startFrom(undefined);
    for (const { name, projector, counter, counts } of ruled) {
      try {
        projector.project(PATHS, 0);
      } catch (error) {
        throw error instanceof RuleFault ? new PathFault(error, { stream, path: error.path }, name) : error;
      }
      counts.push(counter.take(PATHS * horizon));
    }
  }
  const formulas = ruled.flatMap(({ name, rules, counts }) =>
    statedFormulas(rules).map(({ key, text, rule }) => ({
      ...(name !== undefined && { fund: name }),
      rule: key,
      formula: text,
      ...(rule &&
        RULES[rule].bounded && {
          raised: figure(counts.map((shares) => shares[rule][0])),
          cut: figure(counts.map((shares) => shares[rule][1])),
        }),
    })),
  );
  return { rules: { paths: PATHS * VALUATION_REPLICATES, formulas } };
}
