import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { describeProblem } from "../../errors.ts";
import { diskFiles } from "../../io/disk.ts";
import { openHistory } from "../../study/history/read-history.ts";
import { VERSION } from "../../version.ts";
import type { HistoryResult } from "./result.ts";
import { historyTables } from "./tables.ts";

/** The fits of a file that holds a history and no fund. Undefined for any other file. */
export async function calibrateHistory(path: string, seed = DEFAULT_SIMULATION.seed) {
  const file = await openHistory(path, diskFiles);
  if (!file?.alone) return undefined;
  const { name, compare, inputs, warnings } = await file.read();
  const result: HistoryResult = {
    kind: "nestcap-result",
    format: 1,
    command: "calibrate",
    engine_version: VERSION,
    name,
    inputs,
    seed,
    warnings: warnings.map(describeProblem),
    history: compare(seed),
  };
  return { result, tables: historyTables(result.history) };
}
