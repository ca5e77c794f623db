import { bp, count, points } from "../../report/model/cells.ts";
import { brief, EVERYWHERE, type Headline, headlines, note } from "../../report/model/document.ts";
import { calibrationFit } from "../../report/sections/calibration.ts";
import { checksAndWarnings } from "../../report/sections/checks.ts";
import { fans } from "../../report/sections/fans.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { quoteFits } from "../../report/sections/quotes.ts";
import type { Source, View } from "../../report/source.ts";
import { CALIBRATION } from "../../report/wording/calibration.ts";
import type { Language } from "../../report/wording/language.ts";
import type { CalibrationResult, StudyCalibration } from "./result.ts";
import { historyFit, historyHeadlines } from "./sections/history.ts";
import { creditModel, parameters } from "./sections/parameters.ts";
import { WORDING } from "./wording.ts";

function studyReport(source: Source<StudyCalibration>, language: Language) {
  const { result } = source;
  const { history, seed } = result;
  const [words, { factors, errorUnits }] = [WORDING[language], CALIBRATION[language]];
  const errors = quoteFits(result, language).map(
    ({ factor, unit, rms_error, quotes, flags }): Headline => [
      factors[factor].title,
      [(unit === "bp" ? bp : points)(rms_error, 2), errorUnits[unit]],
      words.error(quotes.length, flags.length),
    ],
  );
  const fit = calibrationFit(result, language);
  const untested = !history && result.real_world_fits && brief(note(words.untested));
  const simulated = result.rates || result.equity || result.inflation?.quotes;
  return reportOf(source, language, {
    title: words.title,
    lead: headlines([
      ...errors,
      ...(history ? historyHeadlines(history, language) : []),
      [words.warnings, count(result.warnings.length), errors.length === 0 ? words.nothingFitted : undefined],
    ]),
    sections: [
      checksAndWarnings(result, language),
      parameters(result, language),
      creditModel(result, language),
      { ...fit, media: EVERYWHERE, body: () => [fit.body(), untested] },
      ...(history ? [historyFit(history, language)] : []),
      fans(source, language),
    ],
    footer: words.footer({
      paths: simulated && result.settings.paths,
      seed: (simulated || history) && seed,
      hash: result.snapshot_hash,
    }),
  });
}

export const view: View<CalibrationResult> = (source, language) => {
  const { result } = source;
  if ("models" in result) return studyReport({ ...source, result }, language);
  const words = WORDING[language];
  return reportOf(source, language, {
    title: words.title,
    lead: headlines(historyHeadlines(result.history, language)),
    sections: [checksAndWarnings(result, language), historyFit(result.history, language)],
    footer: words.footer({ seed: result.seed }),
  });
};
