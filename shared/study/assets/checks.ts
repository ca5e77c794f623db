import { total } from "../../fund/portfolio.ts";
import type { Report } from "../../io/diagnostics.ts";
import { type Check, checkIds, known } from "../common/check.ts";
import type { FundSnapshot } from "../common/snapshot.ts";
import { FREQUENCIES, IF_MATURED } from "./bonds.ts";

export { otherAssetsAreSound } from "./other-checks.ts";

/** Book value over nominal. Outside this range, the book value is more likely a price or in another unit. */
const USUAL_BOOK_PRICE = [0.05, 3];

export const bondsAreSound: Check = ({ assets }, report) => {
  const [low, high] = USUAL_BOOK_PRICE;
  for (const table of ["bonds", "linkers"] as const) {
    checkIds(assets?.[table], ["assets", table], report);
    assets?.[table]?.forEach((bond, i) => {
      if (!known(bond?.nominal) || !known(bond.book_value)) return;
      if (bond.book_value >= low * bond.nominal && bond.book_value <= high * bond.nominal) return;
      report(["assets", table, i, "book_value"], {
        message: `The book value, ${bond.book_value}, is far from the nominal, ${bond.nominal}.`,
        remedy: "Check that both are amounts for the whole line, in the same unit.",
        warning: true,
      });
    });
  }
};

export const hedgesEndByTheHorizon: Check = ({ assets, horizon }, report) => {
  for (const kind of ["cap", "floor"] as const) {
    assets?.[`${kind}s`]?.forEach((hedge, i) => {
      if (!known(horizon) || !known(hedge?.term) || hedge.term <= horizon) return;
      report(["assets", `${kind}s`, i, "term"], {
        message: `The ${kind} runs for ${hedge.term} years, past the horizon of ${horizon}.`,
        remedy: "Shorten its term, or lengthen the horizon.",
      });
    });
  }
};

export const bondTermsAreSound: Check = ({ assets, standard_formula, real_world }, report) => {
  const home = standard_formula?.currency ?? "EUR";
  const foreign = new Map<string, number[]>();
  assets?.bonds?.forEach((bond, i) => {
    const { term, frequency, currency } = bond ?? {};
    if (known(term) && term <= 0)
      report(["assets", "bonds", i, "term"], {
        message: `With ${term} years left, the bond has matured.`,
        remedy: IF_MATURED,
      });
    if (bond?.spread_class && bond.credit_step === undefined && bond.rating === undefined)
      report(["assets", "bonds", i, "spread_class"], {
        message: "The stress of this class depends on a credit step, and the line has none.",
        remedy: "Give it a credit_step, which may be unrated.",
      });
    if (bond?.flows && known(term) && bond.flows.length !== term)
      report(["assets", "bonds", i, "term"], {
        message: `The term is ${term} years, but the line has ${bond.flows.length} yearly flows.`,
        remedy: "Give the snapshot as it was stored.",
      });
    if (bond?.floating_flows?.length !== (bond?.floating_margin === undefined ? undefined : bond.flows?.length))
      report(["assets", "bonds", i, "floating_flows"], {
        message: "A floater has as many floating_flows as flows, and another line has none.",
        remedy: "Give the snapshot as it was stored.",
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
    // If every line is in it, it may be the study's own currency, unstated.
    if (real_world?.currencies?.[currency] && lines.length < (assets?.bonds?.length ?? 0)) continue;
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

/** The pricers are loaded only for a fund with credit or with market values. */
export async function checkPricesIfAny(study: FundSnapshot, report: Report): Promise<void> {
  if (study.models.credit || study.assets.bonds.some((bond) => bond.market_value !== undefined))
    (await import("./price-checks.ts")).checkPrices(study, report);
}
