import type { Moments } from "../../scenarios/credit/history-calibration.ts";
import { advice, bp, code, fixed, percent } from "../model/cells.ts";
import { type Content, detail, heading, list, note, type Section, table } from "../model/document.ts";
import { CALIBRATION } from "../wording/calibration.ts";
import type { Language } from "../wording/language.ts";
import { storedText } from "../wording/stored.ts";
import { anyValue } from "./any-value.ts";
import { type Fitted, quoteFigure, quoteFits } from "./quotes.ts";

function fromHistory({ estimates = [], real_world_fits = [], inflation, credit }: Fitted, language: Language): Content {
  const words = CALIBRATION[language];
  const estimated = estimates.map((one) => [
    code(one.key),
    percent(one.value, 2),
    words.interval(one),
    words.years(one),
  ]);
  const used = real_world_fits.map((one) => [
    code(one.key),
    code(one.fit),
    [words.data(one), ...one.flags.map((flag) => advice(storedText(flag, language)))],
  ]);
  const moments = (label: string, { mean, deviation, skewness, kurtosis }: Moments) => [
    label,
    ...[bp(mean), bp(deviation), fixed(skewness, 3), fixed(kurtosis, 3)],
  ];
  return [
    inflation?.history && [
      heading(words.inflationHistory),
      list([...words.inflationFound(inflation.history), ...words.remarks(inflation.history.flags).map(advice)]),
    ],
    credit?.history && [
      heading(words.creditHistory),
      table(words.momentsHead, [
        moments(words.observed, credit.history.observed),
        moments(words.modelled, credit.history.model),
      ]),
      note(words.creditFound(credit.history)),
      list(words.remarks(credit.history.flags).map(advice)),
    ],
    estimated.length > 0 && [heading(words.estimated), table(words.estimatesHead, estimated)],
    used.length > 0 && [heading(words.used), table(words.usedHead, used, { words: true })],
  ];
}

/** How the models fit today's quotes and history. Empty for a study that states every parameter. */
export function calibrationFit(record: Fitted, language: Language): Section {
  const words = CALIBRATION[language];
  const body = () => [
    quoteFits(record, language).map((fit) => quoteFigure(fit, language)),
    fromHistory(record, language),
    record.curve && detail(heading(words.extrapolation), anyValue(record.curve, language)),
  ];
  return { title: words.title, body };
}
