import { ratioStandardError } from "../../../capital/ratio-error.ts";
import { amount, large, percent } from "../../../report/model/cells.ts";
import { type Content, detail, headlines, note, type Section, table } from "../../../report/model/document.ts";
import { checksHeadline } from "../../../report/sections/checks.ts";
import { estimateHeadline, ratioHeadline } from "../../../report/sections/headlines.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";

export function answer(result: RunResult, language: Language): Content {
  const [words, common] = [WORDING[language].capital, COMMON[language]];
  const { scr, solvency_ratio: value } = result;
  const ratio = value === null ? null : { value, standard_error: ratioStandardError(value, scr.value, scr.errors) };
  return detail(
    headlines([
      ratioHeadline(common.ratioNames.nested, ratio, language),
      [common.scr, large(scr.value), words.roundedInterval(scr)],
      estimateHeadline(common.ownFunds, result.own_funds, language),
      checksHeadline(result, language),
    ]),
    note(words.scope(common.ratioDefined("nested"))),
  );
}

/** What the page says in its headlines and its distribution, in four lines for the terminal. */
export function capital(result: RunResult, language: Language): Section {
  const [words, common] = [WORDING[language].capital, COMMON[language]];
  const { scr, solvency_ratio: ratio, solvency_ratio_standard_error: error, one_year: year } = result;
  const basis = year.basis === "proxy" && words.byProxy;
  const body = () =>
    table(
      [],
      [
        [common.scr, amount(scr.value), words.interval(scr)],
        [
          common.ratioNames.nested,
          percent(ratio),
          ratio === null ? words.noRatio : words.ratioNote(error, common.ratioMeanings.nested),
        ],
        [words.shortfall, amount(year.expected_shortfall), basis],
        ...(year.ruin_probability === null ? [] : [[words.ruin, percent(year.ruin_probability, 3), basis]]),
      ],
    );
  return { title: words.title, media: ["terminal"], body };
}
