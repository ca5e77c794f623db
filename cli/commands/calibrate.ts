import { calibrateStudy } from "../../shared/commands/calibrate/calibrate.ts";
import type { StudyCalibration } from "../../shared/commands/calibrate/result.ts";
import { allFits } from "../../shared/commands/calibrate/tables.ts";
import { calibrationSummary, historySummary } from "../../shared/report/calibration.ts";
import { type RunFlags, settingsOf } from "../flags.ts";
import { print, printJson, say, warn } from "../terminal.ts";

export async function calibrate(path: string, flags: RunFlags): Promise<void> {
  const result = await calibrateStudy(path, settingsOf(flags), flags.out);
  if (flags.json) printJson(result);
  else print("models" in result ? calibrationSummary(result) : historySummary(result));
  const { rates, equity, inflation, credit, history }: Partial<StudyCalibration> = result;
  const fits = [rates, equity, inflation?.quotes, inflation?.history, credit?.quotes, credit?.history];
  const fromHistory = history ? allFits(history).map(([, fit]) => fit) : [];
  const shown = flags.json ? [] : [...fits, ...fromHistory].flatMap((fit) => fit?.flags ?? []);
  warn(result.warnings.filter((warning) => !shown.some((flag) => warning.includes(flag))));
  if (flags.out !== undefined) say(`Written to ${flags.out}`);
}
