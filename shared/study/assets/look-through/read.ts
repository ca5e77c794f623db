// Adds the lines of an inventory and of funds' TPT files to a fund's ordinary assets.

import type { Assumptions } from "../../../capital/standard-formula/assumptions.ts";
import type { Assets, Bond, Holding } from "../../../fund/fund.ts";
import { groupBy, idMaker } from "../../../fund/lines.ts";
import type { IndexHolding, IndexType } from "../../../fund/other-assets.ts";
import { total } from "../../../fund/portfolio.ts";
import type { Unplaced, UnplacedReason } from "../../../fund/unplaced.ts";
import { quote } from "../../../io/diagnostics.ts";
import { fold } from "../../../io/suggest.ts";
import { type Draft, isWhole } from "../../../io/yaml/validate.ts";
import type { Closing } from "../../common/extract.ts";
import type { AssetKeys } from "../schema.ts";
import { readInventory } from "./inventory.ts";
import type { Lines, Position } from "./lines.ts";
import type { HoldingKeys } from "./schema.ts";
import { readTpt } from "./tpt.ts";

const accept = (kind: string) => `To value such bonds as plain ones, give valued_as_fixed: [${kind}].`;

/** What the lines are, and what can be done about them. */
const WHY: Record<UnplacedReason, readonly [string, string]> = {
  fund: ["units of funds", "Give each fund's TPT under assets.look_through, or ask its manager for the lines within."],
  derivative: [
    "derivatives, whose exposure is left out",
    "Allow for the risk that they add or hedge in what you file.",
  ],
  short: ["short positions or overdrafts, whose risk is left out", "Allow for it in what you file."],
  callable: ["callable bonds", accept("callable")],
  convertible: ["convertible bonds", "Split each into a bond and equity, if you can value its option."],
  indexed: ["inflation-linked bonds", accept("indexed")],
  amortising: ["amortising bonds", accept("amortising")],
  stepped: ["bonds with a variable coupon", accept("stepped")],
  structured: ["structured notes", accept("structured")],
  defaulted: ["bonds in default", "Check that the charge suits them."],
  terms: ["bonds with no usable coupon, nominal or maturity", "Complete their terms, unless they are perpetual."],
  code: ["lines with no valid CIC code", "Give each a code of four characters, as in FR21."],
  other: ["assets of no class that nestcap projects", "Check that the charge suits them."],
  gap: ["the gap between a fund's lines and its value", "Ask the manager for the missing lines."],
};
const LISTED = 5;

const worth = (lines: readonly Position[]) => total(lines, (line) => line.market_value);
const shown = (amount: number) => Number(amount.toPrecision(9));

function listUnplaced({ diagnostics }: Closing, positions: readonly Position[]): Unplaced[] {
  const lines = positions.flatMap((line) => (line.placement.as === "unplaced" ? { ...line, ...line.placement } : []));
  for (const group of groupBy(lines, (line) => `${line.reason} ${line.market_value < 0} ${line.place.file}`).values()) {
    const [{ reason, place, market_value }] = group;
    const some = group.slice(0, LISTED).map((line) => `${quote(line.id)} (${shown(line.market_value)})`);
    const more = group.length > LISTED ? `, and ${group.length - LISTED} more that nestcap check lists` : "";
    diagnostics.add(place, {
      message: `${shown(worth(group))} is not placed, and is held as ${market_value < 0 ? "a debt in cash" : "type 2 equity"}: ${WHY[reason][0]}. The lines are ${some.join(", ")}${more}.`,
      remedy: WHY[reason][1],
      warning: true,
    });
  }
  return lines.map(({ id, cic, market_value, reason }) => ({ id, ...(cic && { cic }), market_value, reason }));
}

/** The inventory's lines, with each fund that is looked through replaced by its own. */
async function readLines(
  closing: Closing,
  { inventory, look_through: funds }: NonNullable<AssetKeys>,
  ratings: Draft<readonly string[]> | undefined,
  held: readonly Draft<Bond>[],
): Promise<Lines | null> {
  const own = inventory === undefined ? { bonds: [], positions: [] } : await readInventory(closing, inventory, ratings);
  if (!own || funds === null) return null;
  const newId = idMaker([...held, ...own.bonds.map(({ bond }) => bond)].map((bond) => ({ id: bond?.id ?? "" })));
  let direct = own.positions;
  const through: (Lines | null)[] = [];
  for (const [i, stated] of (funds ?? []).entries()) {
    if (!isWhole<HoldingKeys>(stated)) return null;
    const [keys, key] = [stated as HoldingKeys, ["assets", "look_through", i]];
    const refuse = (name: string, message: string, remedy: string) => {
      closing.report([...key, name], { message, remedy });
      return null;
    };
    const line = direct.find(({ id, market_value }) => id === keys.line && market_value >= 0);
    if (keys.line !== undefined && line?.placement.as !== "unplaced")
      return refuse("line", "The inventory has no such fund left to look through.", "Give the id of its line, once.");
    for (const name of ["market_value", "book_value"] as const) {
      if (!line && keys[name] === undefined)
        return refuse(name, "The value is missing.", "Give it, or the inventory's line.");
      if (line && keys[name] !== undefined) return refuse(name, "The inventory's line gives it.", "Remove the key.");
    }
    direct = direct.filter((other) => other !== line);
    const { market_value = 0, book_value = 0 } = line ?? keys;
    const income_yield = keys.income_yield || (line?.income_yield ?? 0);
    through.push(await readTpt(closing, key, { ...keys, market_value, book_value, income_yield }, newId));
  }
  const read = through.filter((lines) => lines !== null);
  if (read.length < through.length) return null;
  return {
    bonds: [own, ...read].flatMap(({ bonds }) => bonds),
    positions: [...direct, ...read.flatMap(({ positions }) => positions)],
  };
}

function summed(lines: readonly Pick<Position, "market_value" | "book_value" | "income_yield">[]) {
  const market_value = total(lines, (line) => line.market_value);
  const income = total(lines, (line) => line.market_value * line.income_yield);
  return {
    market_value,
    book_value: total(lines, (line) => line.book_value),
    income_yield: market_value > 0 ? Number((income / market_value).toPrecision(14)) : 0,
  };
}

function namedHolding(type: IndexType, lines: readonly Position[], home: string): IndexHolding {
  const values = summed(lines);
  const abroad = groupBy(
    lines.filter((line) => line.currency !== home && line.market_value > 0),
    (line) => line.currency,
  );
  const shares = [...abroad].map(([code, some]) => [code, Math.min(worth(some) / values.market_value, 1)]);
  const follows = type === "property" ? type : "equity";
  return { type, follows, ...values, ...(shares.length > 0 && { currencies: Object.fromEntries(shares) }) };
}

/** Each line is a lot, after those that the study gives. */
function joined(held: Holding | undefined, lines: readonly Position[]): Holding {
  const lots = [...(held ? (held.lots ?? [held]) : []), ...lines];
  return {
    ...held,
    ...summed(held ? [held, ...lines] : lines),
    lots: lots.map(({ market_value, book_value }) => ({ market_value, book_value })),
  };
}

/** Where a line goes: `cash`, `equity`, `property`, or a named holding. */
function destination({ placement, market_value, direct, currency }: Position, home: string): string {
  if (placement.as === "cash" || market_value < 0) return "cash";
  if (placement.as !== "index") return "unplaced";
  if (direct && currency === home && placement.type === "type_1") return "equity";
  return direct && currency === home && placement.type === "property" ? "property" : `placed_${placement.type}`;
}

/** The fund's assets with those lines in them, and its `standard_formula` if they add names to it. */
export async function withLookThrough(
  closing: Closing,
  drafted: Draft<Assets>,
  keys: NonNullable<AssetKeys>,
  ratings: Draft<readonly string[]> | undefined,
  formula: Draft<Assumptions> | undefined,
): Promise<{ assets: Draft<Assets>; standard_formula?: Draft<Assumptions> }> {
  const lines = await readLines(closing, keys, ratings, drafted?.bonds ?? []);
  if (!lines || !isWhole<Assets>(drafted)) return { assets: null };
  const [held, home] = [drafted as Assets, closing.currency];

  // Concentration adds up an issuer's lines, however each file spells it.
  const spellings = new Map<string, string>();
  const spelt = (name: string) => spellings.get(fold(name)) ?? (spellings.set(fold(name), name) && name);
  for (const name of [...held.bonds.map(({ issuer }) => issuer), ...Object.keys(formula?.equity?.names ?? {})])
    if (name) spelt(name);
  const bonds = lines.bonds.map(({ bond, placeOf }, i) => {
    closing.readContext.place([...closing.at, "assets", "bonds", held.bonds.length + i], ([field]) =>
      placeOf(String(field ?? "")),
    );
    return bond?.issuer ? { ...bond, issuer: spelt(bond.issuer) } : bond;
  });

  const assets = { ...held, bonds: [...held.bonds, ...bonds] as Bond[] };
  let named = formula;
  for (const [name, some] of groupBy(lines.positions, (line) => destination(line, home))) {
    const [{ placement, place }] = some;
    if (name === "cash") {
      assets.cash += worth(some);
      const gap = total(some, (line) => line.book_value - line.market_value);
      const message = `Lines with a negative value are booked at that value, which moves book assets by ${shown(-gap)}.`;
      if (gap !== 0)
        closing.diagnostics.add(place, { message, remedy: "Allow for it in control_totals.", warning: true });
    } else if (name === "equity" || name === "property") {
      assets[name] = joined(held[name], some);
      const names = new Map(Object.entries(named?.[name]?.names ?? {}));
      for (const { id, issuer, market_value } of some) {
        const single = name === "equity" ? spelt(issuer ?? id) : id;
        names.set(single, (names.get(single) ?? 0) + market_value);
      }
      named = { ...named, [name]: { ...named?.[name], names: Object.fromEntries(names) } };
    } else {
      if (held.indices?.[name])
        closing.report(["assets", "indices", name], {
          message: "The look-through uses this name.",
          remedy: "Give the holding another.",
        });
      const type = placement.as === "index" ? placement.type : "type_2";
      assets.indices = { ...assets.indices, [name]: namedHolding(type, some, home) };
      closing.readContext.place([...closing.at, "assets", "indices", name], () => place);
    }
  }
  const unplaced = listUnplaced(closing, lines.positions);
  return {
    assets: { ...assets, ...(unplaced.length > 0 && { unplaced }) },
    ...(named !== formula && { standard_formula: named }),
  };
}
