import { calibrateStudy } from "../../shared/pipeline/local/calibrate.ts";
import { calibrationSummary } from "../../shared/report/calibration.ts";
import { type RunFlags, settingsOf } from "../flags.ts";
import { print, printJson, warn } from "../terminal.ts";

export async function calibrate(path: string, flags: RunFlags): Promise<void> {
  const result = await calibrateStudy(path, settingsOf(flags), flags.out);
  if (flags.json) printJson(result);
  else print(calibrationSummary(result));
  const { rates, equity, inflation, credit } = result;
  const fits = [rates, equity, inflation?.quotes, inflation?.history, credit?.quotes, credit?.history];
  const shown = flags.json ? [] : fits.flatMap((fit) => fit?.flags ?? []);
  warn(result.warnings.filter((warning) => !shown.some((flag) => warning.includes(flag))));
}
