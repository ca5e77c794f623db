import { calibrateStudy } from "../../shared/pipeline/local/calibrate.ts";
import { calibrateHistory } from "../../shared/pipeline/local/calibrate-history.ts";
import { type CalibrationResult, calibrationSummary, historySummary } from "../../shared/report/calibration.ts";
import { allFits } from "../../shared/report/history.ts";
import { type RunFlags, settingsOf } from "../flags.ts";
import { print, printJson, warn } from "../terminal.ts";

export async function calibrate(path: string, flags: RunFlags): Promise<void> {
  const settings = settingsOf(flags);
  const result =
    (await calibrateHistory(path, settings, flags.out)) ?? (await calibrateStudy(path, settings, flags.out));
  if (flags.json) printJson(result);
  else print("models" in result ? calibrationSummary(result) : historySummary(result));
  const { rates, equity, inflation, credit, history }: Partial<CalibrationResult> = result;
  const fits = [rates, equity, inflation?.quotes, inflation?.history, credit?.quotes, credit?.history];
  const fromHistory = history ? allFits(history).map(([, fit]) => fit) : [];
  const shown = flags.json ? [] : [...fits, ...fromHistory].flatMap((fit) => fit?.flags ?? []);
  warn(result.warnings.filter((warning) => !shown.some((flag) => warning.includes(flag))));
}
