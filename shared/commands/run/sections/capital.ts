import { ratioStandardError } from "../../../capital/ratio-error.ts";
import { amount, large, percent } from "../../../report/model/cells.ts";
import { type Content, detail, headlines, note, type Section, table } from "../../../report/model/document.ts";
import { checksHeadline } from "../../../report/sections/checks.ts";
import { estimateHeadline, ratioHeadline } from "../../../report/sections/headlines.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";

const BEYOND_MARKETS = ["lapse", "mass_lapse", "mortality", "longevity", "catastrophe", "expense", "operational"];

/** An SCR that covers a life or an operational risk is no longer named after the markets. */
function namesOf({ risks }: RunResult, language: Language) {
  const [words, common] = [WORDING[language].capital, COMMON[language]];
  if (risks?.covered.some(({ name }) => BEYOND_MARKETS.includes(name))) return words.beyondMarkets;
  const [ratio, meaning] = [common.ratioNames.nested, common.ratioMeanings.nested];
  return { title: words.title, ratio, meaning, defined: common.ratioDefined("nested") };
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
    note(words.scope(names.defined)),
  );
}

/** What the page says in its headlines and its distribution, in four lines for the terminal. */
export function capital(result: RunResult, language: Language): Section {
  const [words, common] = [WORDING[language].capital, COMMON[language]];
  const { scr, solvency_ratio: ratio, solvency_ratio_standard_error: error, one_year: year } = result;
  const names = namesOf(result, language);
  const basis = year.basis === "proxy" && words.byProxy;
  const body = () =>
    table(
      [],
      [
        [common.scr, amount(scr.value), words.interval(scr)],
        [names.ratio, percent(ratio), ratio === null ? words.noRatio : words.ratioNote(error, names.meaning)],
        [words.shortfall, amount(year.expected_shortfall), basis],
        ...(year.ruin_probability === null ? [] : [[words.ruin, percent(year.ruin_probability, 3), basis]]),
      ],
    );
  return { title: names.title, media: ["terminal"], body };
}
