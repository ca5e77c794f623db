import { amount, chance, percent } from "../../../report/model/cells.ts";
import type { Box, Chart } from "../../../report/model/charts.ts";
import { columns, figure, paragraph, type Section, table, total } from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";
import { type Bin, histogram } from "./histogram.ts";

function bell(bins: readonly Bin[], quantile: number, today: number, language: Language): Chart {
  const { distribution: words, ownFundsInAYear } = WORDING[language];
  const box = ({ from, to, probability }: Bin): Box => [
    from + 0.06 * (to - from),
    to - 0.06 * (to - from),
    0,
    probability,
  ];
  return {
    x: { label: ownFundsInAYear, unit: "amount" },
    y: { label: words.probability, unit: "percent", including: [0] },
    marks: [
      { boxes: bins.filter(({ to }) => to > quantile).map(box), tone: "pale" },
      { boxes: bins.filter(({ to }) => to <= quantile).map(box), tone: "orange", name: words.worst },
      { rule: "x", at: quantile, tone: "orange", name: words.threshold(quantile) },
      { rule: "x", at: today, tone: "navy", dash: "dashed", name: words.today(today) },
    ],
  };
}

export function distribution({ one_year: year, own_funds, scr }: RunResult, language: Language): Section {
  const { distribution: words, capital, ownFundsInAYear, ownFundsToday } = WORDING[language];
  const common = COMMON[language];
  const body = () => {
    const bins = histogram(year.quantiles, year.quantile);
    const quantiles = table(
      words.quantilesHead,
      year.quantiles.map(({ probability, own_funds }) => [chance(probability), amount(own_funds)]),
    );
    const byProxy = year.basis === "proxy";
    const based = (label: string) => (byProxy ? `${label}, ${capital.byProxy}` : label);
    const ruin = year.ruin_probability;
    return [
      paragraph(words.lede(year.quantile, own_funds.value)),
      bins.length > 0
        ? figure([bell(bins, year.quantile, own_funds.value, language)], words.caption(byProxy), quantiles)
        : quantiles,
      columns(
        table(
          [words.toScr, common.amount],
          [
            [ownFundsToday, amount(own_funds.value)],
            [words.lessQuantile, amount(scr.value - own_funds.value)],
            total(common.scr, amount(scr.value)),
          ],
        ),
        table(
          [words.beyond, ""],
          [
            [based(capital.shortfall), amount(year.expected_shortfall)],
            [based(capital.ruin), ruin === null ? words.notMeasured : percent(ruin, 3)],
          ],
        ),
      ),
    ];
  };
  return { title: ownFundsInAYear, body };
}
