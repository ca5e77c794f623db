import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { centralSubject, tracePath } from "../../capital/trace.ts";
import type { Problem } from "../../errors.ts";
import type { YearAccounts } from "../../fund/accounts.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import type { Request } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import type { SETTINGS } from "./settings.ts";

export interface Trace {
  readonly years: YearAccounts[];
  readonly warnings: readonly Problem[];
}

/** The yearly accounts of the central scenario, or of one risk-neutral path. */
export function traceOf(
  { snapshot, warnings }: PreparedStudy,
  { settings, name }: Request<Values<typeof SETTINGS>>,
): Trace {
  const { trace: path, seed } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...settings };
  if (path === "central") return { years: tracePath(centralSubject(snapshot), seed, 0).years, warnings };
  if (typeof path !== "number" || !Number.isInteger(path) || path < 0 || path >= 2 ** 30)
    refuse({ key: name("trace") }, `${quote(path)} is not a path.`, "Give central, or a path's number from 0.");
  return { years: tracePath(snapshot, seed, path).years, warnings };
}
