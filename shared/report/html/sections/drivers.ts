import type { Figure } from "../../../capital/balance-sheet.ts";
import type { Drivers } from "../../../capital/solvency/attribution.ts";
import type { RunResult } from "../../../commands/run/result.ts";
import { folded, lede, note, type Section, type Step, table, waterfall } from "../blocks.ts";
import type { Content } from "../markup.ts";
import { amount, labelOf, percent } from "../numbers.ts";
import { factorFigure } from "./tail.ts";

function driverSteps({ factors, diversification, median_year }: Drivers, scr: number): Step[] {
  const step = (label: string, { value, standard_error }: Figure, share: number | null = null): Step => ({
    label,
    adds: value,
    others: [amount(standard_error), share !== null && percent(share, 0)],
  });
  return [
    ...factors.map(({ name, stand_alone, tail_share }) => step(`${labelOf(name)} alone`, stand_alone, tail_share)),
    step("Diversification", diversification),
    step("A median year", median_year),
    { label: "SCR", level: scr, others: ["", ""] },
  ];
}

function markets({ factors }: Drivers): Content {
  const keys = Object.keys(factors[0].scenario);
  const rows = factors.map(({ name, scenario }) => [
    labelOf(name),
    ...keys.map((key) => factorFigure(key, scenario[key])),
  ]);
  return table(["Moving alone", ...keys.map(labelOf)], rows);
}

export function drivers({ drivers, scr }: RunResult): Section {
  const body = () => {
    if (!drivers) return false;
    const [first] = drivers.factors.toSorted((a, b) => (b.tail_share ?? 0) - (a.tail_share ?? 0));
    return [
      first.tail_share !== null &&
        lede(
          `The largest part of the loss in the tail, about ${percent(first.tail_share, 0)}, comes from ${labelOf(first.name).toLowerCase()}.`,
        ),
      waterfall(["Loss at 99.5%", "Amount", "Standard error", "Share of the tail"], driverSteps(drivers, scr.value)),
      note(
        "Each factor’s loss is measured from a year in which every factor is at its median. Own funds change in that " +
          "year too, and a gain lowers the SCR. Shares of the tail are good to a few points.",
      ),
      folded("The market behind each stand-alone loss", markets(drivers)),
    ];
  };
  return { title: "What drives the SCR", body };
}
