import { annuityFactors, survivalByYear } from "../../fund/life.ts";
import type { Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import type { Snapshot } from "../common/snapshot.ts";

/** Of today's reserve. The longevity shock weighs most on the last payments, so a small tail matters. */
const MOST_LEFT = 0.01;

/** Warns if the horizon cuts off the annuities: what is left is paid at its book reserve, which no shock moves. */
export function checkAnnuityHorizon({ liabilities, horizon }: Snapshot, report: Report): void {
  // Today's value, at the technical rate, of the payments after each year.
  const after: number[] = [];
  for (const annuity of liabilities.annuities ?? []) {
    const factors = annuityFactors(liabilities, annuity);
    const survival = survivalByYear(liabilities, annuity, factors.length);
    let amount = annuity.amount;
    for (const [year, factor] of factors.entries()) {
      after[year] = (after[year] ?? 0) + amount * factor;
      amount *= survival[year] / (1 + annuity.technical_rate);
    }
  }
  if (!(after[horizon] > MOST_LEFT * after[0])) return;
  report(["horizon"], {
    message:
      `${percent(Number((after[horizon] / after[0]).toPrecision(2)))} of the annuities' reserve is for payments after year ${horizon}. ` +
      "They are valued at the technical rate and escape every shock, which lowers the longevity charge and the risk margin.",
    remedy: `Lengthen the horizon to ${after.findIndex((left) => left <= MOST_LEFT * after[0])} years.`,
    warning: true,
  });
}
