import type { Bond, Linker } from "../../fund/fund.ts";
import type { Path } from "../../io/diagnostics.ts";
import { fold } from "../../io/suggest.ts";
import { assemble, type Row } from "../../io/tables/mapping/layout.ts";
import type { Extract } from "../../io/tables/rows.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { yearsUntil } from "../common/calendar.ts";
import { known } from "../common/check.ts";
import { type Closing, placeRows, readExtract } from "../common/extract.ts";
import { LONGEST_TERM } from "../common/quantities.ts";
import { readBondCredit } from "./bond-credit.ts";
import { checkFeatures } from "./bond-features.ts";
import { markFloaters } from "./floaters.ts";
import { BOND, BONDS, type BondKeys, FEATURES, LINKER, LINKERS } from "./schema.ts";

type Line = Row<typeof BONDS.fields>;

const KEY = ["assets", "bonds"];
const VALUES = ["book_value", "market_value"] as const;

export const IF_MATURED = "Remove the line, and count in cash what it has paid or still owes.";
export const FREQUENCIES = [1, 2, 4, 12];

export const accepted = (keys: Draft<string | BondKeys>) => (typeof keys === "object" && keys?.valued_as_fixed) || [];

function termOf(
  { maturity_date: maturity, term, frequency }: Line,
  i: number,
  bonds: Pick<Extract<Pick<typeof BONDS.fields, "term">>, "report">,
  today: string | null,
) {
  if (maturity === undefined) return term ?? null;
  if (!maturity || !today) return null;
  if (maturity > today) {
    const years = yearsUntil(
      maturity,
      today,
      FREQUENCIES.find((usual) => usual === frequency),
    );
    if (years <= LONGEST_TERM) return years;
    const remedy = "Give a perpetual bond the date of its first call.";
    return bonds.report(i, "term", { message: `${maturity} is over ${LONGEST_TERM} years away.`, remedy });
  }
  return bonds.report(i, "term", {
    message: `The bond matured on ${maturity}, and the valuation date is ${today}.`,
    remedy: IF_MATURED,
  });
}

/** The coupon earned since it was last paid: the file's own figure, or else in proportion to the time. */
function accruedOn({ accrued_interest, nominal, coupon, term, frequency }: Line): number {
  if (known(accrued_interest)) return accrued_interest;
  if (!known(nominal) || !known(coupon) || !known(term)) return 0;
  const perYear = frequency || 1;
  const elapsed = Math.ceil(term * perYear - 1e-9) - term * perYear;
  return elapsed < 1e-9 ? 0 : (nominal * coupon * elapsed) / perYear;
}

/** A floater whose table gives no margin is marked, until the curve implies one. */
export type QuotedBond = Bond & { readonly margin_is_implied?: true };

/** The bond lines, each with its term in years and with accrued interest in its values. */
export async function readBonds(
  closing: Closing,
  keys: Draft<string | BondKeys>,
  ratings: Draft<readonly string[]> | undefined,
): Promise<Draft<Bond[]>> {
  const bonds = await readExtract(closing, KEY, keys, BONDS);
  if (!bonds || !keys) return null;
  const floating = checkFeatures(bonds, closing, FEATURES, accepted(keys));
  readBondCredit(bonds, closing, ratings);
  const lines = bondLines(closing, KEY, bonds, keys, floating);
  placeRows(closing, KEY, bonds);
  return lines;
}

/** The same from the rows of any table, which the study names at `key`. `floating` holds the file's rows of floaters. */
export function bondLines(
  closing: Closing,
  key: Path,
  bonds: Extract<typeof BONDS.fields>,
  keys: NonNullable<Draft<string | BondKeys>>,
  floating: ReadonlySet<number>,
): Draft<Bond>[] {
  const implied = markFloaters(bonds, floating, accepted(keys).includes("floating"));
  const stated = typeof keys === "string" ? undefined : keys.accrued_interest;
  // A file in nestcap's own columns may price a few lines only.
  const priced = bonds.rows.filter((row) => row.market_value !== undefined).length;
  const allPriced =
    2 * priced >= bonds.rows.length || (typeof keys !== "string" && keys.columns?.market_value !== undefined);
  const bond = assemble<Bond>(BOND);
  const issuers = new Map<string, string>();
  let unsettled: number | undefined;
  const lines = bonds.rows.map((row, i) => {
    const line = { ...row, term: termOf(row, i, bonds, closing.valuationDate) };
    // Exports give a zero-coupon bond a frequency of 0.
    if (line.frequency === 0 && line.coupon === 0) delete line.frequency;
    if (line.currency) line.currency = line.currency.toUpperCase();
    if (line.issuer) {
      // Concentration adds up an issuer's lines, however each spells it.
      const name = fold(line.issuer);
      if (!issuers.has(name)) issuers.set(name, line.issuer);
      line.issuer = issuers.get(name);
    }
    const accrued = accruedOn(line);
    if (accrued !== 0 && stated === undefined) unsettled ??= i;
    for (const field of VALUES) {
      const [value, basis] = [line[field], typeof stated === "object" ? stated?.[field] : stated];
      if (known(value) && basis === "excluded") line[field] = value + accrued;
    }
    if (allPriced && line.market_value === undefined) {
      const remedy = "Fill the cell, unless that is intended.";
      bonds.report(i, "market_value", {
        message: "With no market value, the model prices the line.",
        remedy,
        warning: true,
      });
    }
    return implied.has(i)
      ? ({ ...bond(line, { floating_margin: 0 }), margin_is_implied: true } as QuotedBond)
      : bond(line, {});
  });
  if (unsettled !== undefined) {
    const { file, row } = bonds.placeOf(unsettled);
    closing.report([...key, "accrued_interest"], {
      message: `The bond on row ${row} of ${file} is between two coupons, and the study does not say whether values hold the interest accrued.`,
      remedy: `Write ${key.at(-1)}: { file: …, accrued_interest: included }, or excluded if the values are clean.`,
    });
  }
  return lines;
}

/** A linker as its table gives it. The snapshot holds it repriced, without the market value. */
export type QuotedLinker = Linker & { readonly market_value?: number };

/** A maturity date goes to the nearest year's end. */
export async function readLinkers(closing: Closing, keys: Draft<string | BondKeys>): Promise<Draft<Linker[]>> {
  const key = ["assets", "linkers"];
  const linkers = await readExtract(closing, key, keys, LINKERS);
  if (!linkers) return null;
  // Indexing makes a linker's coupon vary, and files say so in many ways.
  const others = FEATURES.filter((feature) => feature !== "indexed" && feature !== "floating");
  checkFeatures(linkers, closing, others, accepted(keys));
  placeRows(closing, key, linkers);
  const linker = assemble<QuotedLinker>({ ...LINKER, market_value: LINKERS.fields.market_value });
  return linkers.rows.map((row, i) => {
    const years = termOf(row, i, linkers, closing.valuationDate);
    return linker(row, { term: row.maturity_date && known(years) ? Math.max(Math.round(years), 1) : years });
  });
}
