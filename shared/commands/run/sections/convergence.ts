import { type Stage, scrStandardError } from "../../../capital/scr.ts";
import { amount, count } from "../../../report/model/cells.ts";
import type { Chart, Point } from "../../../report/model/charts.ts";
import { type Content, columns, figure, paragraph, type Section, table } from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";

function stages(all: readonly Stage[], language: Language): Content {
  const [words, common] = [WORDING[language].convergence, COMMON[language]];
  const intervals = all.map(({ inner_paths, low, high }) => [inner_paths, low, high] as const);
  const estimates = all.map(({ inner_paths, scr }): Point => [inner_paths, scr]);
  const chart: Chart = {
    x: { label: words.innerPaths, unit: "amount", including: [0] },
    y: { label: common.scr, unit: "amount" },
    marks: [
      { rule: "y", at: all[all.length - 1].scr, tone: "grey", dash: "dashed", name: words.final },
      { whiskers: intervals, tone: "blue", name: words.interval },
      { dots: estimates, shape: "disc", tone: "navy", name: words.eachRound },
    ],
  };
  const rows = all.map(({ inner_paths, scr, low, high }) => [
    count(inner_paths),
    amount(scr),
    amount(low),
    amount(high),
  ]);
  return figure([chart], words.caption, table([words.innerPaths, common.scr, words.from, words.to], rows));
}

export function convergence({ scr, work, convergence = [] }: RunResult, language: Language): Section {
  const { convergence: words, ownFundsToday } = WORDING[language];
  const body = () => {
    const errors = table(
      [words.source, COMMON[language].standardError],
      [
        [ownFundsToday, amount(scr.errors.opening)],
        [words.outer, amount(scr.errors.outer)],
        [words.inner, amount(scr.errors.inner)],
        [words.together, amount(scrStandardError(scr))],
      ],
    );
    return [
      paragraph(words.lede(work.inner_paths, scr)),
      convergence.length > 1 ? columns(stages(convergence, language), errors) : columns(errors, false),
    ];
  };
  return { title: words.title, body };
}
