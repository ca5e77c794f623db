// What a Complementary Identification Code (CIC) says of a line: two letters for where it is listed, a category and a kind.

import type { Bond } from "../../../fund/fund.ts";
import type { IndexType } from "../../../fund/other-assets.ts";
import type { UnplacedReason } from "../../../fund/unplaced.ts";
import { currencyOf, stateNamed } from "../governments.ts";

const OECD_BEYOND_EEA = "AU CA CH CL CO CR GB IL JP KR MX NZ TR US".split(" ");

/** Outside the EEA, whose own currencies `currencyOf` gives. */
const OTHER_CURRENCIES =
  "AUD BRL CAD CHF CLP CNY COP CRC GBP HKD IDR ILS INR JPY KRW MXN MYR NZD PEN PHP SGD THB TRY USD ZAR".split(" ");

export type Placement =
  | { readonly as: "cash" | "deposit" | "bond" }
  | { readonly as: "index"; readonly type: IndexType }
  | { readonly as: "unplaced"; readonly reason: UnplacedReason };

export const unplaced = (reason: UnplacedReason): Placement => ({ as: "unplaced", reason });

/** The category and the kind, as in "21". Empty if the code is not one. */
export const kindOfCode = (cic = "") => /^[A-Z]{2}([\dA-F]\d)$/.exec(cic)?.[1] ?? "";

export const isDerivative = (cic?: string) => /^[A-F]/.test(kindOfCode(cic));

/** `zone` is the TPT's: 1 and 2 stand for the EEA and the OECD, where a listing makes equity type 1 (article 168). */
export function placementOf(cic = "", hasMaturity: boolean, zone?: string): Placement {
  const kind = kindOfCode(cic);
  if (kind === "") return unplaced("code");
  if (isDerivative(cic)) return unplaced("derivative");
  if (kind === "22") return unplaced("convertible");
  if (kind === "71" || kind === "72") return { as: "cash" };
  if (kind === "73" || kind === "74") return { as: hasMaturity ? "bond" : "deposit" };
  if (/^(?:[1256].|8[1259])$/.test(kind)) return { as: "bond" };
  if (kind[0] === "3") {
    const country = cic.slice(0, 2);
    const listed = zone ? ["1", "2"].includes(zone) : currencyOf(country, null) || OECD_BEYOND_EEA.includes(country);
    return { as: "index", type: listed ? "type_1" : "type_2" };
  }
  if (kind[0] === "9" && kind !== "95") return { as: "index", type: "property" };
  return unplaced(kind[0] === "4" ? "fund" : "other");
}

interface Debt {
  readonly id: string;
  readonly cic: string;
  readonly currency: string;
  readonly issuer?: string | null;
  readonly country?: string | null;
  readonly guaranteed?: boolean;
}

/** The exemption or the class that a bond's code gives it (articles 178 and 180). */
export function creditOf(debt: Debt, day: string | null): Pick<Bond, "credit_step" | "spread_class"> {
  const kind = kindOfCode(debt.cic);
  const sovereign = ["11", "15", "17"].includes(kind);
  // The code's own letters say where the bond is listed, and not who issued it.
  const ofIsin = sovereign ? /^([A-Z]{2})[A-Z\d]{9}\d$/.exec(debt.id)?.[1] : undefined;
  const state = debt.country?.toUpperCase() ?? (debt.issuer ? stateNamed(debt.issuer) : undefined) ?? ofIsin;
  if (kind === "12" || ((sovereign || debt.guaranteed) && currencyOf(state, day) === debt.currency))
    return { credit_step: "government" };
  if (sovereign && OTHER_CURRENCIES.includes(debt.currency) && debt.currency.slice(0, 2) === state)
    return { spread_class: "other_government" };
  if (kind === "27") return { spread_class: "covered" };
  return kind[0] === "6" ? { spread_class: "other_non_sts" } : {};
}
