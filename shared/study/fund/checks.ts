// The rules that tie a real closing's values together.

import { total } from "../../fund/portfolio.ts";
import { percent } from "../../io/quantity.ts";
import { FREQUENCIES, IF_MATURED } from "../assets/bonds.ts";
import { type Check, checkIds, known } from "../common/check.ts";

const POINTS = ["liabilities", "model_points"];
const LEGAL_SHARE = 0.85;
const CLASSES = ["equity", "property", "cash"] as const;

export const bondTermsAreSound: Check = ({ assets, standard_formula }, report) => {
  const home = standard_formula?.currency ?? "EUR";
  const foreign = new Map<string, number[]>();
  assets?.bonds?.forEach((bond, i) => {
    const { term, frequency, currency } = bond ?? {};
    if (known(term) && term <= 0)
      report(["assets", "bonds", i, "term"], {
        message: `With ${term} years left, the bond has matured.`,
        remedy: IF_MATURED,
      });
    if (known(frequency) && !FREQUENCIES.includes(frequency)) {
      const remedy = `Give the coupons a year, not the months between them: ${FREQUENCIES.join(", ")}.`;
      report(["assets", "bonds", i, "frequency"], { message: `No bond pays ${frequency} coupons a year.`, remedy });
    }
    if (!currency || currency === home) return;
    if (!/^[A-Z]{3}$/.test(currency)) {
      const message = `${JSON.stringify(currency)} is not a currency code.`;
      report(["assets", "bonds", i, "currency"], { message, remedy: "Give three capital letters, as in USD." });
    } else if (!foreign.get(currency)?.push(i)) foreign.set(currency, [i]);
  });
  for (const [currency, lines] of foreign) {
    report(["assets", "bonds", lines[0], "currency"], {
      message: `${lines.length === 1 ? "This line is" : `${lines.length} lines are`} in ${currency}, but projected as if in ${home}: only the standard formula moves exchange rates.`,
      remedy: `Check that the amounts are converted to ${home}. If the study is in ${currency}, set standard_formula.currency.`,
      warning: true,
    });
  }
};

export const holdingsAreSound: Check = ({ assets }, report) => {
  for (const asset of ["equity", "property"] as const) {
    const held = assets?.[asset];
    if (!held) continue;
    if (known(held.impairment) && known(held.book_value) && held.impairment > held.book_value) {
      const remedy = "Give the book value before impairment.";
      report(["assets", asset, "impairment"], { message: "It is over the book value.", remedy });
    }
    for (const value of ["market_value", "book_value"] as const) {
      const [stated, { lots }] = [held[value], held];
      if (!known(stated) || !lots?.every((lot) => known(lot?.[value]))) continue;
      const sum = total(lots, (lot) => lot?.[value] ?? 0);
      if (Math.abs(sum - stated) <= 1e-9 * stated) continue;
      const message = `The lots add up to ${sum}, not ${stated}.`;
      report(["assets", asset, value], { message, remedy: "Give the snapshot as it was stored." });
    }
  }
};

export const contractsAreSound: Check = ({ liabilities, management }, report) => {
  checkIds(liabilities?.annuities, ["liabilities", "annuities"], report);
  const fundShare = management?.profit_sharing?.financial_share ?? 0;
  liabilities?.model_points?.forEach((point, i) => {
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
  const holders = points?.flatMap((point, i) => (point?.unit_linked_reserve ? i : [])) ?? [];
  if (backing === undefined && holders.length > 0) {
    const message = "Some model points have a unit-linked reserve, and nothing says what backs it.";
    report(path, { message, remedy: "Add this block, with equity_share and bond_term." });
  }
  if (backing && points?.every((point) => point && point.unit_linked_reserve === undefined)) {
    const remedy = "Give the model points a unit_linked_reserve, or remove the block.";
    report(path, { message: "No model point has a unit-linked reserve.", remedy, warning: true });
  }
  if (backing?.equity_share && models && models.equity === undefined) {
    const message = "Unit-linked reserves hold equity, but equity has no model.";
    report([...path, "equity_share"], { message, remedy: "Add models.equity, or give 0." });
  }
  const free = holders.find((i) => points?.[i]?.unit_linked_loading === undefined);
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
  for (const [i, point] of points.entries()) {
    const [euro, linked] = [point?.reserve ?? 0, point?.unit_linked_reserve ?? 0];
    whole += euro + linked;
    if (!(euro || point?.premium) || euro >= MINOR_SHARE * (euro + linked)) continue;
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

export const targetWeightsCanBeMet: Check = ({ management, models }, report) => {
  const { target_weights: targets, allocation } = management ?? {};
  if (!targets) return;
  const path = ["management", "target_weights"];
  for (const asset of CLASSES) {
    const [least, greatest] = allocation?.[asset] ?? [];
    if (targets[asset] && known(least) && known(greatest) && (least > 0 || greatest < 1)) {
      const message = `The corridor has no effect, since ${asset} has target weights.`;
      report(["management", "allocation", asset], { message, remedy: "Keep one of the two.", warning: true });
    }
    if (asset !== "cash" && models && models[asset] === undefined && targets[asset]?.some(Boolean)) {
      const message = `The weights buy ${asset}, but ${asset} has no model.`;
      report([...path, asset], { message, remedy: `Add models.${asset}, or remove them.` });
    }
  }
  const years = Math.max(...CLASSES.map((asset) => targets[asset]?.length ?? 0));
  for (let year = 1; year <= years; year++) {
    const least = total(CLASSES, (asset) => {
      const weights = targets[asset];
      return (weights ? weights[Math.min(year, weights.length) - 1] : allocation?.[asset]?.[0]) ?? 0;
    });
    if (least <= 1 + 1e-12) continue;
    const message = `In year ${year}, the weights and the other classes' minimums add up to ${percent(least)}.`;
    report(path, { message, remedy: "Lower them to 100% or less in all." });
    return;
  }
};
