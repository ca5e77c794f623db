import type { YearAccounts } from "../fund/accounts.ts";
import type { Subject } from "../fund/company.ts";
import { centralEconomy } from "../scenarios/economic-model.ts";
import type { Totals } from "./method.ts";
import { OPENING, VALUATION_REPLICATES } from "./opening.ts";
import { Valuer } from "./valuer.ts";

export function centralSubject<Valued extends Subject>(subject: Valued): Valued {
  return { ...subject, ...centralEconomy(subject) };
}

/** The yearly accounts and the totals of one of the paths that `valuation` uses, numbered from 0. */
export function tracePath(subject: Subject, seed: number, path: number): { years: YearAccounts[]; totals: Totals } {
  const stream = { seed, purpose: OPENING, index: path % VALUATION_REPLICATES };
  return new Valuer(subject).trace(stream, Math.floor(path / VALUATION_REPLICATES));
}
