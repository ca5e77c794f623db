import { MARKETS, type RatioProxy } from "../../capital/what-if/proxy.ts";
import type { RatioFigures } from "../../capital/what-if/valuations.ts";
import { amount, percent, points, signed } from "../../report/model/cells.ts";
import { type Content, heading, headlines, note, type Row, type Section, table } from "../../report/model/document.ts";
import { checksHeadline } from "../../report/sections/checks.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { ratioHeadline } from "../../report/sections/headlines.ts";
import { worstChecks } from "../../report/sections/worst-checks.ts";
import type { View } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import type { Language } from "../../report/wording/language.ts";
import type { AfterMove, WhatIfResult } from "./result.ts";
import { WORDING } from "./wording.ts";

function titlesOf(language: Language): string[] {
  const { eligibleOwnFunds, scr, ratioNames } = COMMON[language];
  return [eligibleOwnFunds, scr, ratioNames["standard-formula"]];
}

const cellsOf = (figures: RatioFigures, ratio = percent) => [
  amount(figures.eligible_own_funds),
  amount(figures.scr),
  ratio(figures.solvency_ratio),
];

const size = (move: number) => signed(percent(move, 2));

function afterMove(result: WhatIfResult, exact: AfterMove, language: Language): Content {
  const words = WORDING[language];
  const columns = [cellsOf(result.base), cellsOf(exact), cellsOf(exact.change, points).map(signed)];
  const rows = titlesOf(language).map((title, i) => [title, ...columns.map((cells) => cells[i])]);
  const sizes = MARKETS.map((market) => [words.markets[market], size(exact.move[market])]);
  return [heading(words.after), table([], sizes), table(words.afterHead, rows)];
}

const ERRORS = ["rms", "fit", "sampling", "worst"] as const;

function aboutProxy(result: WhatIfResult, { ranges, error }: RatioProxy, language: Language): Content {
  const [words, titles, base] = [WORDING[language], titlesOf(language), cellsOf(result.base)];
  const reaches = MARKETS.map((market) => [
    words.markets[market],
    ...(ranges[market]?.map(size) ?? [words.nothingHeld, ""]),
  ]);
  const errors: Row[] = [
    [titles[0], ...ERRORS.map((key) => amount(error.own_funds[key]))],
    [titles[1], ...ERRORS.map((key) => amount(error.scr[key]))],
    [words.inPoints(titles[2]), ...ERRORS.map((key) => points(error.solvency_ratio?.[key]))],
  ];
  return [
    table(
      [],
      titles.map((title, i) => [title, base[i]]),
    ),
    [heading(words.ranges), table(words.rangesHead, reaches)],
    [heading(words.errors), table(words.errorsHead, errors), note(words.measuredOn(error.points))],
  ];
}

function valuations(result: WhatIfResult, language: Language): Section[] {
  const { proxy, fitted = [], left_out = [] } = result;
  if (!proxy) return [];
  const words = WORDING[language];
  const head = [...MARKETS.map((market) => words.markets[market]), ...titlesOf(language)];
  const row = (one: AfterMove) => [
    ...MARKETS.map((market) => size(one.move[market])),
    ...cellsOf(one.change, points).map(signed),
  ];
  const body = () => [
    note(words.changes),
    [heading(words.fitted), table(head, fitted.map(row))],
    [heading(words.leftOut), table(head, left_out.map(row))],
  ];
  return [{ title: words.valued, body }];
}

export const view: View<WhatIfResult> = (source, language) => {
  const { result } = source;
  const { base, exact, proxy } = result;
  const words = WORDING[language];
  const ratio = ratioHeadline(titlesOf(language)[2], base.solvency_ratio, language);
  return reportOf(source, language, {
    title: words.title,
    lead: () => [
      headlines([
        ratio,
        ...(exact ? [ratioHeadline(words.after, exact.solvency_ratio, language)] : []),
        checksHeadline(result, language),
      ]),
      exact && afterMove(result, exact, language),
      proxy && aboutProxy(result, proxy, language),
      note(`${words.held} ${COMMON[language].ratioDefined("standard-formula")}`),
    ],
    sections: [worstChecks(result, language), ...valuations(result, language)],
  });
};
