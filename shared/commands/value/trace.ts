import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { centralSubject, tracePath } from "../../capital/trace.ts";
import type { Problem } from "../../errors.ts";
import type { YearAccounts } from "../../fund/accounts.ts";
import { byFund, type Subject } from "../../fund/company.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import type { Request } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import type { SETTINGS } from "./settings.ts";

export interface Trace {
  readonly years: YearAccounts[];
  /** Of a company, whose `years` are their sum. */
  readonly funds?: Readonly<Record<string, { readonly years: YearAccounts[] }>>;
  readonly warnings: readonly Problem[];
}

/** The yearly accounts of the central scenario, or of one risk-neutral path. */
export function traceOf(
  { snapshot, warnings }: PreparedStudy,
  { settings, name }: Request<Values<typeof SETTINGS>>,
): Trace {
  const { trace: path, seed } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...settings };
  const traced = (subject: Subject, number: number): Trace => ({
    years: tracePath(subject, seed, number).years,
    ...byFund(subject, (fund) => ({ years: tracePath(fund, seed, number).years })),
    warnings,
  });
  if (path === "central") return traced(centralSubject(snapshot), 0);
  if (typeof path !== "number" || !Number.isInteger(path) || path < 0 || path >= 2 ** 30)
    refuse({ key: name("trace") }, `${quote(path)} is not a path.`, "Give central, or a path's number from 0.");
  return traced(snapshot, path);
}
