import type { YearAccounts } from "../fund/accounts.ts";
import type { Subject } from "../fund/company.ts";
import { centralEconomy } from "../scenarios/economic-model.ts";
import type { Totals } from "./method.ts";
import { openingPath } from "./path-address.ts";
import { Valuer } from "./valuer.ts";

export function centralSubject<Valued extends Subject>(subject: Valued): Valued {
  return { ...subject, ...centralEconomy(subject) };
}

/** The yearly accounts and the totals of one of the paths that `valuation` uses, numbered from 0. */
export function tracePath(subject: Subject, seed: number, path: number): { years: YearAccounts[]; totals: Totals } {
  const address = openingPath(seed, path);
  return new Valuer(subject).trace(address.stream, address.path);
}
