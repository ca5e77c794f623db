import { sum } from "../../numerics/statistics.ts";
import { closingOf } from "../../report/board/closing.ts";
import type { Matter, Page } from "../../report/board/matters.ts";
import { amountsPage, banner, solvencyPage } from "../../report/board/page.ts";
import type { Content } from "../../report/model/document.ts";
import type { FirstPage } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import type { Language } from "../../report/wording/language.ts";
import { MATTERS } from "../../report/wording/matters.ts";
import { scenarioName } from "../../report/wording/scenario-names.ts";
import type { PlanResult } from "./result.ts";

/** Each scenario's year ends that have a ratio. */
const ratiosOf = ({ scenarios }: PlanResult, language: Language) =>
  Object.entries(scenarios).map(([key, years]) =>
    years.flatMap(({ date, solvency_ratio: ratio }) =>
      typeof ratio === "number" ? { name: scenarioName(key, language), date, ratio } : [],
    ),
  );

/** The earliest first. */
const breachesOf = ({ breaches = {} }: PlanResult) =>
  Object.entries(breaches)
    .flatMap(([name, breach]) => (breach ? { name, ...breach } : []))
    .sort((a, b) => a.year - b.year || (b.capital?.value ?? Number.MAX_VALUE) - (a.capital?.value ?? Number.MAX_VALUE));

function outlook(result: PlanResult, language: Language): Content {
  const [words, breaches] = [MATTERS[language], breachesOf(result)];
  const [lowest] = ratiosOf(result, language)
    .flat()
    .sort((a, b) => a.ratio - b.ratio);
  const mcrBreached = breaches.some(({ mcr_year }) => mcr_year !== null);
  const sentences = [
    ...(lowest ? [words.lowest(lowest)] : []),
    words.planThreshold(result.threshold ?? 1, mcrBreached),
  ];
  return breaches.length > 0
    ? banner("breach", words.planBreached(breaches.length, Object.keys(result.scenarios).length), sentences)
    : banner("sound", words.planHolds, sentences);
}

function matters(result: PlanResult, { millions, language }: Page): Matter[] {
  const words = MATTERS[language];
  const { futures, threshold = 1, scenarios } = result;
  const [first] = breachesOf(result);
  const ends = ratiosOf(result, language).map((years) => years.at(-1));
  const ranked = ends.filter((end) => end !== undefined).sort((a, b) => a.ratio - b.ratio);
  const paid = sum(Object.values(scenarios)[0].map(({ shareholder }) => shareholder));
  return [
    first &&
      words.firstBreach(
        scenarioName(first.name, language),
        first.year > 0 ? first.date : undefined,
        first.capital ? millions.said(first.capital.value) : undefined,
      ),
    futures && words.breachChance(futures.breach_probability.value, threshold, futures.count),
    ends[0] && words.planEnd(ends[0], paid, millions.said),
    ranked.length > 1 && words.stressEnd(ranked[0], ranked[ranked.length - 1].ratio - ranked[0].ratio),
  ];
}

export const firstPage: FirstPage<PlanResult> = (result, language) => {
  const today = closingOf(result.opening, result.valuation_date, result);
  if (today) {
    const subject = { today, last: result.previous, outlook: outlook(result, language), mattersFirst: true };
    return solvencyPage(result, { ...subject, matters: (page) => matters(result, page) }, language);
  }
  const common = COMMON[language];
  const [[name, years]] = Object.entries(result.scenarios);
  const end = years[years.length - 1];
  const amounts = [
    [common.ownFunds, result.opening.own_funds.value],
    [`${scenarioName(name, language)}, ${common.longDate(end.date)}`, end.own_funds.value],
  ] as const;
  return amountsPage(result, amounts, () => [], language);
};
