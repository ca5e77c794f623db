import type { YearAccounts } from "../fund/accounts.ts";
import { fundsOf, type Subject } from "../fund/company.ts";
import { isPolicyFile } from "../fund/policies/policy-file.ts";
import { withSpareRuntime } from "../fund/runtime.ts";
import { centralEconomy } from "../scenarios/economic-model.ts";
import type { Totals } from "./method.ts";
import { openingPath } from "./path-address.ts";
import { Valuer } from "./valuer.ts";

export type Traced = { years: YearAccounts[]; totals: Totals };

/** One path of a policy file's exact pools takes seconds, and a run asks for the central one several times. */
const CENTRAL = new WeakMap<Subject, Subject>();
const TRACED = new WeakMap<Subject, Map<string, Traced>>();

const keyOf = (seed: number, path: number): string => `${seed} ${path}`;

export function centralSubject<Valued extends Subject>(subject: Valued): Valued {
  const central = (CENTRAL.get(subject) as Valued | undefined) ?? { ...subject, ...centralEconomy(subject) };
  if (!CENTRAL.has(subject) && fundsOf(subject).some((fund) => isPolicyFile(fund.liabilities.model_points))) {
    CENTRAL.set(subject, central);
    TRACED.set(central, new Map());
  }
  return central;
}

/** The yearly accounts and the totals of one of the paths that `valuation` uses, numbered from 0. */
export function tracePath(subject: Subject, seed: number, path: number): Traced {
  const address = openingPath(seed, path);
  const [known, key] = [TRACED.get(subject), keyOf(seed, path)];
  const traced =
    known?.get(key) ?? withSpareRuntime((runtime) => new Valuer(subject, runtime).trace(address.stream, address.path));
  known?.set(key, traced);
  return traced;
}

export const traceCentral = (subject: Subject): Traced => tracePath(centralSubject(subject), 0, 0);

/** Takes what `traceCentral` gave on another thread, for the same subject. */
export function adoptCentral(subject: Subject, traced: Traced): void {
  TRACED.get(centralSubject(subject))?.set(keyOf(0, 0), traced);
}
