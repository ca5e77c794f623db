import { openingPath } from "../../capital/path-address.ts";
import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { centralSubject, tracePath } from "../../capital/trace.ts";
import { byFund, fundsOf } from "../../fund/company.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import type { Request } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import type { SETTINGS } from "./settings.ts";
import { explanationAsked, type Trace } from "./trace-table.ts";

/** The yearly accounts of the central scenario, or of any path of a run. */
export async function traceOf(
  { snapshot, warnings }: PreparedStudy,
  { settings, name }: Request<Values<typeof SETTINGS>>,
): Promise<Trace> {
  const { trace: path, seed } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...settings };
  const asked = { ...settings, name };
  if (typeof path === "string" && path !== "central") {
    const { addressOf, replayed } = await import("./explained-trace.ts");
    return { ...replayed(snapshot, addressOf(path, snapshot, seed, name("trace")), asked), warnings };
  }
  const [subject, number] = path === "central" ? [centralSubject(snapshot), 0] : [snapshot, path];
  if (typeof number !== "number" || !Number.isInteger(number) || number < 0 || number >= 2 ** 30)
    refuse({ key: name("trace") }, `${quote(path)} is not a path.`, "Give central, or a path's number from 0.");
  if (explanationAsked(settings) || fundsOf(subject).some(({ rules }) => rules)) {
    const { replayed } = await import("./explained-trace.ts");
    return { ...replayed(subject, openingPath(seed, number), asked), warnings };
  }
  return {
    years: tracePath(subject, seed, number).years,
    ...byFund(subject, (fund) => ({ years: tracePath(fund, seed, number).years })),
    warnings,
  };
}
