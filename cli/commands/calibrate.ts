import { calibrateStudy } from "../../shared/pipeline/local/calibrate.ts";
import { calibrationSummary } from "../../shared/report/calibration.ts";
import { type RunFlags, settingsOf } from "../flags.ts";
import { print, printJson, warn } from "../terminal.ts";

export async function calibrate(path: string, flags: RunFlags): Promise<void> {
  const result = await calibrateStudy(path, settingsOf(flags), flags.out);
  if (flags.json) printJson(result);
  else print(calibrationSummary(result));
  const shown = flags.json ? [] : [result.rates, result.equity].flatMap((fit) => fit?.flags ?? []);
  warn(result.warnings.filter((warning) => !shown.some((flag) => warning.includes(flag))));
}
