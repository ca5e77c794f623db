import { ratioStandardError } from "../../../capital/ratio-error.ts";
import { amount, large, percent } from "../../../report/model/cells.ts";
import { type Content, detail, headlines, note, type Section, table } from "../../../report/model/document.ts";
import { ratioKindOf } from "../../../report/ratio-names.ts";
import { checksHeadline } from "../../../report/sections/checks.ts";
import { estimateHeadline, ratioHeadline } from "../../../report/sections/headlines.ts";
import { COMMON } from "../../../report/wording/common.ts";
import { INTERNAL_MODEL } from "../../../report/wording/internal-model.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";

function namesOf(result: RunResult, language: Language) {
  const [words, common, kind] = [WORDING[language].capital, COMMON[language], ratioKindOf(result)];
  const [ratio, meaning] = [common.ratioNames[kind], common.ratioMeanings[kind]];
  return {
    title: kind === "nested" ? words.title : words.beyondMarkets,
    ratio,
    meaning,
    defined: common.ratioDefined(kind),
  };
}

export function answer(result: RunResult, language: Language): Content {
  const [words, common] = [WORDING[language].capital, COMMON[language]];
  const { scr, solvency_ratio: value } = result;
  const ratio = value === null ? null : { value, standard_error: ratioStandardError(value, scr.value, scr.errors) };
  const names = namesOf(result, language);
  return detail(
    headlines([
      ratioHeadline(names.ratio, ratio, language),
      [common.scr, large(scr.value), words.roundedInterval(scr)],
      estimateHeadline(common.ownFunds, result.own_funds, language),
      checksHeadline(result, language),
    ]),
    note(`${words.scope(names.defined)} ${INTERNAL_MODEL[language].pointer}`),
  );
}

/** What the page says in its headlines and its distribution, in four lines for the terminal. */
export function capital(result: RunResult, language: Language): Section {
  const [words, common] = [WORDING[language].capital, COMMON[language]];
  const { scr, solvency_ratio: ratio, solvency_ratio_standard_error: error, one_year: year } = result;
  const names = namesOf(result, language);
  const basis = year.basis === "proxy" && words.byProxy;
  const body = () => [
    table(
      [],
      [
        [common.scr, amount(scr.value), words.interval(scr)],
        [names.ratio, percent(ratio), ratio === null ? words.noRatio : words.ratioNote(error, names.meaning)],
        [words.shortfall, amount(year.expected_shortfall), basis],
        ...(year.ruin_probability === null ? [] : [[words.ruin, percent(year.ruin_probability, 3), basis]]),
      ],
    ),
    note(INTERNAL_MODEL[language].pointer),
  ];
  return { title: names.title, media: ["terminal"], body };
}
