// Projects one path of a run again, in the scalar kernel, where every step can be watched.

import { ACCOUNTS } from "../fund/accounts.ts";
import { fundsOf, type Subject } from "../fund/company.ts";
import type { ExplainedYear } from "../fund/explain/explained-year.ts";
import { Explainer } from "../fund/explain/explainer.ts";
import { Projector, tableFor } from "../fund/projector.ts";
import { RuleFault } from "../fund/rules/fault.ts";
import { scalarRuntime } from "../fund/scalar-runtime.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import { InnerPaths } from "../scenarios/inner-paths.ts";
import type { PathAddress } from "./path-address.ts";
import { type Rollable, roll, withCapital } from "./plan/roll.ts";
import { applyVariant } from "./variant.ts";

export interface Replayed {
  /** Year after year, in the order of `ACCOUNTS`. */
  readonly accounts: Float64Array;
  readonly explanation?: readonly ExplainedYear[];
  /** If a formula failed. The accounts then mean nothing, and the explanation stops there. */
  readonly fault?: RuleFault;
}

/** The study as the path met it. */
export function subjectAt(study: Subject, { variant, rolled }: PathAddress): Subject {
  const later = rolled
    ? rolled.years.reduce((each, year) => roll(each, year).study, withCapital(study as Rollable, rolled.capital))
    : study;
  return variant ? applyVariant(later, variant) : later;
}

/** For each fund, in the order of `fundsOf`. To `explain`, every row is projected on its own. */
export function replay(study: Subject, address: PathAddress, explain?: { readonly modelPoint?: string }): Replayed[] {
  const { stream, path, outer } = address;
  const subject = { ...subjectAt(study, address), ...(explain && { pooling: "off" as const }) };
  const [{ horizon }, funds, runtime] = [subject, fundsOf(subject), scalarRuntime()];
  const table = tableFor(funds, { horizon, capacity: 1 }, runtime);
  const model = new EconomicModel(subject);
  const paths = new InnerPaths(model, table);
  const startYear = outer ? 1 : 0;
  paths.draw(stream, path, 1, startYear);
  paths.startFrom(outer);

  return funds.map((fund) => {
    const projector = new Projector(fund, horizon, 1, runtime, false, table);
    const { projection } = projector;
    const explainer = explain && new Explainer(projection, fund, table.referenceTerms, explain.modelPoint);
    const accounts = new Float64Array(ACCOUNTS.length * horizon);
    // Whatever starts the projection, it then goes on a year at a time, under watch.
    const advance = projection.advance.bind(projection);
    projection.advance = (state, year) => {
      const step = () => advance(state, state.year + 1, accounts);
      while (state.year < year) explainer ? explainer.watch(state, step) : step();
    };
    try {
      if (outer && model.risks.strikes) projector.projectStruck(1, model.risks, model.risksIn(outer));
      else projector.project(1, startYear);
      return { accounts, explanation: explainer?.years };
    } catch (error) {
      if (error instanceof RuleFault) return { accounts, explanation: explainer?.years, fault: error };
      throw error;
    }
  });
}
