import { overallStatus, statusOf } from "../../capital/checks.ts";
import { count, percent, verdict } from "../../report/model/cells.ts";
import { alert, detail, headlines } from "../../report/model/document.ts";
import { calibrationFit } from "../../report/sections/calibration.ts";
import { checksAndWarnings } from "../../report/sections/checks.ts";
import { fans } from "../../report/sections/fans.ts";
import { reportOf } from "../../report/sections/frame.ts";
import type { View } from "../../report/source.ts";
import type { ValidationResult } from "./result.ts";
import { martingales, scenarioTests } from "./sections.ts";
import { WORDING } from "./wording.ts";

export const view: View<ValidationResult> = (source, language) => {
  const words = WORDING[language];
  const { result, snapshot } = source;
  const { tests } = result;
  const status = overallStatus(tests);
  const failed = tests.filter(({ passed }) => !passed);
  const passed = tests.filter((test) => statusOf(test) === "passed");
  return reportOf(source, language, {
    title: words.title,
    lead: [
      failed.length > 0 && detail(alert(words.doNotUse(failed))),
      headlines([
        [words.scenarios, verdict(status), words.passed(passed.length, tests.length, result.warnings.length)],
        [words.paths, count(result.paths), words.origin(result)],
        [words.negative, percent(result.negative_rates), words.ofPaths],
        [words.explosive, percent(result.explosive_rates), words.ofPaths],
      ]),
    ],
    sections: [
      scenarioTests(result, language),
      checksAndWarnings(result, language),
      martingales(result, language),
      fans(source, language),
      // An imported table owes nothing to the study's models.
      ...(result.scenario_table ? [] : [calibrationFit(snapshot?.calibration ?? {}, language)]),
    ],
    footer: words.outcome(result, status),
  });
};
