// A fund's TPT, scaled to the units held.

import type { Bond } from "../../../fund/fund.ts";
import { total } from "../../../fund/portfolio.ts";
import type { UnplacedReason } from "../../../fund/unplaced.ts";
import { type Path, quote } from "../../../io/diagnostics.ts";
import { percent } from "../../../io/quantity.ts";
import { plainWords } from "../../../io/tables/unit-words.ts";
import { isWhole } from "../../../io/yaml/validate.ts";
import { yearsUntil } from "../../common/calendar.ts";
import type { Closing } from "../../common/extract.ts";
import { LONGEST_TERM, RATE, SPREAD } from "../../common/quantities.ts";
import { OTHER_FLOATING } from "../bond-features.ts";
import { bondLines, FREQUENCIES } from "../bonds.ts";
import { creditOf, isDerivative, kindOfCode, type Placement, placementOf, unplaced } from "./cic.ts";
import { type BondRow, bondTable, type Lines, overnight, type Position, settled, withPlaces } from "./lines.ts";
import type { HoldingKeys } from "./schema.ts";
import { readTptTable, type Tpt } from "./tpt-table.ts";

type Row = { [Field in keyof Tpt["rows"][number]]?: NonNullable<Tpt["rows"][number][Field]> };
type Line = Row & { readonly market_value: number; readonly currency: string };
export type Held = HoldingKeys & { readonly market_value: number; readonly book_value: number };

/** Field 56. Any other securitisation takes the highest rates that are not a re-securitisation's. */
const SECURITISATIONS = new Map<string, Bond["spread_class"]>([
  ["b", "senior_sts"],
  ["c", "other_sts"],
  ["d", "resecuritisation"],
]);
/** Read in percent, coupons that are all under this may be decimals. */
const LEAST_COUPON = 0.002;
/** A gap under this share of the fund is the rounding of its lines. */
const ROUNDING = 1e-6;

const says = (cell: string | undefined, pattern: RegExp) => pattern.test(plainWords(cell ?? ""));
const within = (value: number, [low, high]: readonly number[]) => value >= low && value <= high;
const shown = (amount: number) => Number(amount.toPrecision(10));
const floats = (row: Row) => says(row.rate_type, /^float/);

/** Whether the file is of the right day, is clear about its unit, and adds up to the holding. */
function agrees(closing: Closing, key: Path, held: Held, table: Tpt, rows: readonly Line[]): boolean {
  const refuse = (name: string, message: string, remedy: string) => {
    closing.report([...key, name], { message, remedy });
    return false;
  };
  const [{ net_assets: net = 0, share_price: price, portfolio_currency: currency }] = rows;
  const day = held.dated ?? closing.valuationDate;
  for (const [i, { net_assets, priced_on, reported_on }] of rows.entries()) {
    const dated = reported_on ?? priced_on;
    const fault =
      net_assets !== net
        ? {
            field: "net_assets",
            message: `It is ${net} above.`,
            remedy: "Keep the lines of one share class and one day.",
          }
        : dated && dated !== day && priced_on !== day
          ? {
              field: reported_on ? "reported_on" : "priced_on",
              message: `The line is dated ${dated}, and not ${day}.`,
              remedy: `Ask for that day's file, or accept an earlier one with dated: ${dated}.`,
            }
          : undefined;
    if (!fault) continue;
    table.report(i, fault.field, { message: fault.message, remedy: fault.remedy });
    return false;
  }
  if (held.dated && closing.valuationDate && held.dated > closing.valuationDate)
    return refuse("dated", "It is after the valuation date.", "Give a file of that day or an earlier one.");

  const largest = rows.reduce((most, row) => Math.max(most, Math.abs(row.coupon ?? 0)), 0);
  const signed = table.grid.lines.some(({ cells }) => cells[table.columnsOf("coupon")[0]]?.endsWith("%"));
  if (!held.rates && !signed && largest > 0 && largest < LEAST_COUPON)
    return refuse(
      "rates",
      `The standard writes coupons in percent, but the largest in ${held.file} would then be ${percent(largest)}.`,
      "Give rates: decimal if 0.015 there means 1.5%, and otherwise rates: percent.",
    );

  const lines = total(rows, (row) => row.market_value);
  if (!(net > 0) || Math.abs(lines - net) > held.tolerance * net)
    return refuse(
      "file",
      `The look-through does not add up to its holding of ${held.market_value}: the lines of ${held.file} come to ${shown(lines)}, and its net asset value is ${net}.`,
      "Ask the manager for the missing lines. To hold a gap of up to 20% as type 2 equity, raise tolerance.",
    );
  if (held.units === undefined) return true;
  if (price === undefined || currency?.toUpperCase() !== closing.currency)
    return refuse("units", `The file gives no share price in ${closing.currency}.`, "Remove the key.");
  return (
    Math.abs(held.units * price - held.market_value) <= held.tolerance * held.market_value ||
    refuse(
      "units",
      `The look-through does not add up to its holding of ${held.market_value}: ${held.units} units at ${price} come to ${shown(held.units * price)}.`,
      "Check the share class, the date and the number of units.",
    )
  );
}

/** What the bond has beyond plain coupons and one redemption. */
function featuresOf(row: Row): UnplacedReason[] {
  const category = kindOfCode(row.cic)[0];
  const isSecuritised = category === "6" && !says(row.securitisation, /^j$/);
  const plainRate = row.rate_type === undefined || says(row.rate_type, /^(?:fix|float|zero|infl)/);
  const longRate = floats(row) && says(`${row.reference} ${row.reference_name}`, OTHER_FLOATING);
  const found = {
    defaulted: says(row.redemption, /^default/),
    structured: category === "5" || (category === "6" && !isSecuritised) || longRate || says(row.option, /cap|flr/),
    indexed: says(row.rate_type, /^infl/),
    stepped: !plainRate,
    // As type 2 equity, a securitisation could bear less than its own stress.
    callable: !isSecuritised && says(row.option, /cal|put/),
    amortising: !isSecuritised && says(row.redemption, /^sink/),
  };
  return (Object.keys(found) as (keyof typeof found)[]).filter((feature) => found[feature]);
}

function hasTerms({ coupon, floating_margin = 0, maturity_date, nominal = 1 }: Row, today: string): boolean {
  if (coupon === undefined || !maturity_date || maturity_date <= today || nominal < 0) return false;
  const margin = within(floating_margin, SPREAD.allowed);
  return margin && within(coupon, RATE.allowed) && yearsUntil(maturity_date, today) <= LONGEST_TERM;
}

function placed(row: Line, held: Held, today: string, home: string): Placement {
  const first = placementOf(row.cic, row.maturity_date !== undefined && row.maturity_date > today, row.zone);
  const placement = settled(first, row.market_value, row.currency !== home);
  if (placement.as === "index" && placement.type !== "property" && /^[24]$/.test(row.infrastructure ?? ""))
    return { as: "index", type: row.infrastructure === "2" ? "infrastructure" : "infrastructure_corporate" };
  if (placement.as !== "bond") return placement;
  const accepted: readonly string[] = held.valued_as_fixed ?? [];
  const feature = featuresOf(row).find((one) => !accepted.includes(one));
  // Bills and commercial paper have no coupon to give.
  const terms = /^(?:15|23|24)$/.test(kindOfCode(row.cic)) ? { coupon: 0, ...row } : row;
  return feature ? unplaced(feature) : hasTerms(terms, today) ? placement : unplaced("terms");
}

/** The nominal in the portfolio's currency. The file gives it in the line's own. */
function nominalOf({ nominal, currency, portfolio_currency, quoted_value, market_value }: Line): number | undefined {
  if (!nominal || currency === portfolio_currency?.toUpperCase()) return nominal || undefined;
  return quoted_value && quoted_value > 0 ? (nominal * market_value) / quoted_value : undefined;
}

function termsOf(row: Line, scale: number): BondRow {
  const { coupon = 0, frequency = 1, redemption_rate: rate = 1 } = row;
  // Par is written 1 by the standard, and 100 by some managers.
  const redeemed = floats(row) || rate === 0 ? 1 : rate > 10 ? rate / 100 : rate;
  return {
    nominal: scale * redeemed * (nominalOf(row) ?? (row.clean_value || row.market_value)),
    coupon: coupon / redeemed,
    maturity_date: row.maturity_date,
    frequency: FREQUENCIES.findLast((usual) => usual <= frequency) ?? 1,
    ...(floats(row) && row.floating_margin !== undefined && { floating_margin: row.floating_margin }),
  };
}

function creditIn(row: Line, { spread_stresses: stresses = {} }: Held, today: string): BondRow {
  const { code = "", cic = "", credit_step: step, issuer } = row;
  const byCode = creditOf({ ...row, id: code, cic, guaranteed: says(row.guaranteed, /^y/) }, today);
  const isSecuritised = byCode.spread_class === "other_non_sts";
  const stated = isSecuritised ? SECURITISATIONS.get(row.securitisation?.toLowerCase() ?? "") : undefined;
  const plain = isSecuritised && says(row.securitisation, /^j$/);
  const kind = says(row.covered, /^c$/) && !isSecuritised ? "covered" : (stated ?? byCode.spread_class);
  return {
    credit_step: byCode.credit_step ?? (typeof step === "number" && step <= 6 ? step : "unrated"),
    ...(kind && !plain && { spread_class: kind }),
    ...(Object.hasOwn(stresses, code) && { spread_stress: stresses[code] }),
    ...((row.group ?? issuer) && { issuer: row.group ?? issuer }),
  };
}

/** The legs of a derivative count as one line, on the row of the first. */
function withLegsNetted(rows: readonly Line[]): Map<number, Line> {
  const [lines, firsts] = [new Map<number, Line>(), new Map<string, number>()];
  for (const [i, row] of rows.entries()) {
    const contract = isDerivative(row.cic) ? (row.legs ?? row.code) : undefined;
    const at = contract === undefined ? i : (firsts.get(contract) ?? i);
    if (contract !== undefined) firsts.set(contract, at);
    const first = lines.get(at);
    if (row.market_value !== 0 || isDerivative(row.cic))
      lines.set(at, first ? { ...first, market_value: first.market_value + row.market_value } : row);
  }
  return lines;
}

/** `newId` keeps the ids of all the fund's lines apart. */
export async function readTpt(
  closing: Closing,
  key: Path,
  held: Held,
  newId: (id: string) => string,
): Promise<Lines | null> {
  const table = await readTptTable(closing, key, held);
  const { valuationDate: today, currency: home } = closing;
  if (!table || !today || !isWhole<object>(table.rows)) return null;
  const rows = (table.rows as Line[]).map((row) => ({
    ...row,
    currency: row.currency.toUpperCase(),
    cic: row.cic?.toUpperCase(),
  }));
  if (!agrees(closing, key, held, table, rows)) return null;
  const warn = (i: number, field: string, message: string, remedy: string) =>
    table.report(i, field, { message, remedy, warning: true });

  const [{ net_assets: net = 0, portfolio = held.file }] = rows;
  const sum = total(rows, (row) => row.market_value);
  const gap = Math.abs(net - sum) > ROUNDING * net ? net - sum : 0;
  const scale = held.market_value / (sum + gap);
  const lines = [...withLegsNetted(rows)].map(([i, row]) => ({ i, row, placement: placed(row, held, today, home) }));
  if (gap !== 0)
    lines.push({ i: -1, row: { code: "gap", currency: home, market_value: gap }, placement: unplaced("gap") });

  // Cash is booked at its value, so the other lines share the holding's unrealised gain.
  const isCash = ({ row, placement }: (typeof lines)[number]) => placement.as === "cash" || row.market_value < 0;
  const others = scale * total(lines, (line) => (isCash(line) ? 0 : line.row.market_value));
  const gain = held.market_value - held.book_value;
  if (gain !== 0 && (others === 0 || gain > others)) {
    const message = "The fund's lines other than cash are too small to bear the gap between its two values.";
    closing.report([...key, "book_value"], { message, remedy: "Check it, or give the market value." });
    return null;
  }
  const [bonds, positions] = [new Map<number, BondRow>(), [] as Position[]];
  for (const line of lines) {
    const { i, row, placement } = line;
    const market_value = scale * row.market_value;
    const common = {
      id: newId(`${portfolio}: ${row.code ?? row.name ?? `row ${table.placeOf(i).row}`}`),
      currency: row.currency,
      market_value,
      book_value: isCash(line) || gain === 0 ? market_value : market_value * (1 - gain / others),
    };
    if (placement.as === "bond" || placement.as === "deposit") {
      const terms = placement.as === "bond" ? termsOf(row, scale) : overnight(market_value);
      if (market_value > 0) bonds.set(i, { ...common, ...terms, ...creditIn(row, held, today) });
    } else {
      const place = table.placeOf(i < 0 ? undefined : i, "cic");
      positions.push({ ...common, cic: row.cic, placement, income_yield: held.income_yield, direct: false, place });
    }
  }

  const debts = lines.filter(({ placement }) => placement.as === "bond");
  const atPar = debts.filter(({ row }) => nominalOf(row) === undefined);
  if (atPar.length > 0)
    warn(
      atPar[0].i,
      "nominal",
      `Bonds with no nominal are taken to stand at par: ${atPar.length} of ${debts.length}.`,
      "Ask the manager for fields 19 and 22.",
    );
  const plain = debts.filter(({ row }) => featuresOf(row).length > 0);
  if (plain.length > 0)
    warn(
      plain[0].i,
      "cic",
      `Bonds that are valued as plain ones under valued_as_fixed: ${plain.length} of ${debts.length}.`,
      "Allow for that in what you file: their response to rates is not their own.",
    );
  for (const code of Object.keys(held.spread_stresses ?? {}).filter(
    (one) => !debts.some(({ row }) => row.code === one),
  ))
    closing.report([...key, "spread_stresses", code], {
      message: `No bond that was placed has the code ${quote(code)}.`,
      remedy: "Give its code as field 14 writes it.",
    });

  const source = bondTable(table, bonds);
  const floating = new Set(debts.filter(({ row }) => floats(row)).map(({ i }) => table.placeOf(i).row ?? -1));
  const read = bondLines(closing, key, source, { file: held.file, accrued_interest: "included" }, floating);
  return { bonds: withPlaces(read, source), positions };
}
