import { ratioStandardError } from "../../../capital/ratio-error.ts";
import type { RunResult } from "../../../commands/run/result.ts";
import { RATIO_NAMES, ratioDefined } from "../../ratio-names.ts";
import { columns, figure, lede, note, type Section, table, total } from "../blocks.ts";
import type { Box, Chart } from "../chart.ts";
import { estimateHeadline, headlines, large, ratioHeadline, rounded, spoken } from "../headlines.ts";
import { type Bin, histogram } from "../histogram.ts";
import type { Content } from "../markup.ts";
import { amount, chance, percent } from "../numbers.ts";
import { checksHeadline } from "./checks.ts";

export function capitalAnswer(result: RunResult): Content {
  const { scr, solvency_ratio } = result;
  const [low, high] = [scr.low, scr.high].map((end) => rounded(end, scr.value));
  const short = scr.converged === false ? ": wider than was asked" : "";
  return [
    headlines([
      ratioHeadline(
        RATIO_NAMES.nested,
        solvency_ratio === null
          ? null
          : { value: solvency_ratio, standard_error: ratioStandardError(solvency_ratio, scr.value, scr.errors) },
      ),
      ["SCR", large(scr.value), `95% interval ${low.digits} to ${high.digits}${short}`],
      estimateHeadline("Own funds", result.own_funds),
      checksHeadline(result),
    ]),
    note(
      `${ratioDefined("nested")} It is not the standard formula’s ratio. ` +
        "The SCR is over one year at 99.5%, after tax and profit sharing. Its interval covers simulation error, not the choice of models.",
    ),
  ];
}

function bell(bins: readonly Bin[], quantile: number, today: number): Chart {
  const box = ({ from, to, probability }: Bin): Box => [
    from + 0.06 * (to - from),
    to - 0.06 * (to - from),
    0,
    probability,
  ];
  return {
    x: { label: "Own funds in a year", unit: "amount" },
    y: { label: "Probability of each band", unit: "percent", including: [0] },
    marks: [
      { boxes: bins.filter(({ to }) => to > quantile).map(box), tone: "pale" },
      { boxes: bins.filter(({ to }) => to <= quantile).map(box), tone: "orange", name: "The worst 0.5% of years" },
      { rule: "x", at: quantile, tone: "orange", name: `Their threshold, ${spoken(quantile)}` },
      { rule: "x", at: today, tone: "navy", dash: "dashed", name: `Own funds today, ${spoken(today)}` },
    ],
  };
}

export function distribution({ one_year: year, own_funds, scr }: RunResult): Section {
  const body = () => {
    const bins = histogram(year.quantiles, year.quantile);
    const quantiles = table(
      ["Probability of less", "Own funds in a year"],
      year.quantiles.map(({ probability, own_funds }) => [chance(probability), amount(own_funds)]),
    );
    const byProxy = year.basis === "proxy" ? ", by proxy" : "";
    const ruin = year.ruin_probability;
    const caption =
      "The bars are interpolated between the table’s quantiles, and stop at the first and the last." +
      (byProxy && " The quantiles come from the proxy, and only that at 0.5% has an interval.");
    return [
      lede(
        `In one year out of 200, own funds end at ${spoken(year.quantile)} or less. They are ${spoken(own_funds.value)} today.`,
      ),
      bins.length > 0 ? figure([bell(bins, year.quantile, own_funds.value)], caption, quantiles) : quantiles,
      columns(
        table(
          ["From the quantile to the SCR", "Amount"],
          [
            ["Own funds today", amount(own_funds.value)],
            ["Less the 0.5% quantile, discounted", amount(scr.value - own_funds.value)],
            total("SCR", amount(scr.value)),
          ],
        ),
        table(
          ["Beyond the quantile", ""],
          [
            [`Expected shortfall${byProxy}`, amount(year.expected_shortfall)],
            [`Probability of ruin${byProxy}`, ruin === null ? "not measured" : percent(ruin, 3)],
          ],
        ),
      ),
    ];
  };
  return { title: "Own funds in a year", body };
}
