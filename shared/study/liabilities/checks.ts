import { annuityFactors, survivalByYear } from "../../fund/life.ts";
import type { Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { type Check, checkIds, known } from "../common/check.ts";
import { listedRows } from "../common/listed-rows.ts";
import { numbersIn, rowsAlike } from "../common/rows-alike.ts";
import type { FundSnapshot } from "../common/snapshot.ts";

export { lapsesCoverEveryPolicy, productsAreHeld, spousesAreSound } from "./product-checks.ts";

const POINTS = ["liabilities", "model_points"];
const LAPSE = ["liabilities", "dynamic_lapse"];

export const modelPointsAreSound: Check = ({ liabilities, assets_alone }, report) => {
  checkIds(listedRows(liabilities?.model_points), POINTS, report);
  if (
    !assets_alone &&
    liabilities &&
    listedRows(liabilities.model_points)?.length === 0 &&
    liabilities.annuities !== null &&
    !liabilities.annuities?.length
  ) {
    const remedy = "Give at least one. A fund without policies has one with a reserve of 0.";
    report(POINTS, { message: "There is no model point.", remedy });
  }
};

export const lapseKnotsAreInOrder: Check = ({ liabilities }, report) => {
  const law = liabilities?.dynamic_lapse;
  if (!law || (law.max === 0 && law.min === 0)) return;
  const segments = [
    ["alpha", "beta", "max"],
    ["beta", "gamma", undefined],
    ["gamma", "delta", "min"],
  ] as const;
  for (const [left, right, height] of segments) {
    const [from, to] = [law[left], law[right]];
    if (!known(from) || !known(to)) continue;
    if (from > to) {
      const message = `${left} (${from}) is over ${right} (${to}).`;
      report([...LAPSE, left], { message, remedy: "Order the knots: alpha < beta ≤ gamma < delta." });
    } else if (from === to && height && law[height]) {
      const message = `${left} equals ${right}, so ${height} would never apply.`;
      report([...LAPSE, left], { message, remedy: `Set ${left} under ${right}, or ${height} to 0.` });
    }
  }
  const sign = { remedy: "Check its sign.", warning: true };
  if ((law.min ?? 0) > 0)
    report([...LAPSE, "min"], { message: "Lapses rise when the fund beats the market.", ...sign });
  if ((law.max ?? 0) < 0)
    report([...LAPSE, "max"], { message: "Lapses fall when the market beats the fund.", ...sign });
};

const LEGAL_SHARE = 0.85;

export const contractsAreSound: Check = ({ liabilities, management }, report) => {
  checkIds(liabilities?.annuities, ["liabilities", "annuities"], report);
  const fundShare = management?.profit_sharing?.financial_share ?? 0;
  rowsAlike(liabilities?.model_points, ["financial_share", "premium_term"]).forEach(([i, point]) => {
    const share = point?.financial_share;
    if (known(share) && share < Math.max(LEGAL_SHARE, fundShare)) {
      const floor = share < LEGAL_SHARE ? `the legal ${percent(LEGAL_SHARE)}` : `the fund's ${percent(fundShare)}`;
      const remedy = "Raise it. The fund's own financial_share must be the lowest of all.";
      report([...POINTS, i, "financial_share"], { message: `${percent(share)} is under ${floor}.`, remedy });
    }
    if (point?.premium_term === 0) {
      const remedy = "Give 1 or more, or leave it empty for premiums without end.";
      report([...POINTS, i, "premium_term"], { message: "A premium is paid for 0 years.", remedy });
    }
  });
};

export const unitLinkedIsBacked: Check = ({ liabilities, models }, report) => {
  const [backing, points] = [liabilities?.unit_linked, liabilities?.model_points];
  const path = ["liabilities", "unit_linked"];
  const [units, loading] = [numbersIn(points, "unit_linked_reserve"), numbersIn(points, "unit_linked_loading")];
  if (backing === undefined && units.first((i) => units.at(i)) !== undefined) {
    const message = "Some model points have a unit-linked reserve, and nothing says what backs it.";
    report(path, { message, remedy: "Add this block, with equity_share and bond_term." });
  }
  if (backing && points && units.first((i) => units.at(i) !== undefined) === undefined) {
    const remedy = "Give the model points a unit_linked_reserve, or remove the block.";
    report(path, { message: "No model point has a unit-linked reserve.", remedy, warning: true });
  }
  if (backing?.equity_share && models && models.equity === undefined) {
    const message = "Unit-linked reserves hold equity, but equity has no model.";
    report([...path, "equity_share"], { message, remedy: "Add models.equity, or give 0." });
  }
  const free = units.first((i) => units.at(i) && loading.at(i) === undefined);
  if (free === undefined) return;
  report([...POINTS, free, "unit_linked_reserve"], {
    message: "The unit-linked reserve has no loading, so the insurer earns nothing on it.",
    remedy: "Give unit_linked_loading, even if it is 0.",
    warning: true,
  });
};

/** A euro part under this share of its row hardly speaks for the row. Such rows matter if they hold this share of the fund. */
const MINOR_SHARE = 0.05;

/** A surrender takes the whole policy, so a small euro part passes its dynamic lapse on to a large unit-linked one. */
export const dynamicLapseSuitsUnitLinked: Check = ({ liabilities }, report) => {
  const [law, points] = [liabilities?.dynamic_lapse, liabilities?.model_points];
  if (!liabilities?.unit_linked || !points || !(law?.max || law?.min)) return;
  let [first, exposed, whole] = [-1, 0, 0];
  const [reserves, units, premiums] = ["reserve", "unit_linked_reserve", "premium"].map((name) =>
    numbersIn(points, name),
  );
  for (let i = 0; i < reserves.rows; i++) {
    const euro = reserves.at(i) ?? 0;
    const linked = units.at(i) ?? 0;
    whole += euro + linked;
    if (!(euro || premiums.at(i)) || euro >= MINOR_SHARE * (euro + linked)) continue;
    exposed += linked;
    if (first < 0) first = i;
  }
  if (exposed <= MINOR_SHARE * whole) return;
  report([...POINTS, first, "unit_linked_reserve"], {
    message: `Rows like this one, under ${percent(MINOR_SHARE)} in euros, apply the euro fund's dynamic lapse to ${Math.round(exposed)} of unit-linked reserves.`,
    remedy: "If those should not follow the credited rate, give them rows with no euro reserve and no premium.",
    warning: true,
  });
};

export const inflationKnotsRise: Check = ({ liabilities }, report) => {
  const { inflation: knots, add_on: addOns } = liabilities?.inflation_lapse ?? {};
  const path = ["liabilities", "inflation_lapse"];
  if (knots && addOns && knots.length !== addOns.length) {
    const message = `There are ${knots.length} knots and ${addOns.length} add-ons.`;
    report([...path, "add_on"], { message, remedy: "Give one add-on for each knot." });
  }
  knots?.forEach((knot, i) => {
    const before = knots[i - 1];
    if (!known(knot) || !known(before) || knot > before) return;
    report([...path, "inflation", i], { message: `${knot} does not rise from ${before}.`, remedy: "Sort the knots." });
  });
};

/** The share of today's reserve that may lie past the horizon. It is small, as the longevity shock weighs most there. */
const MOST_LEFT = 0.01;

/** Warns if the horizon cuts off the annuities: what is left is paid at its book reserve, which no shock moves. */
export function checkAnnuityHorizon({ liabilities, horizon }: FundSnapshot, report: Report): void {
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
