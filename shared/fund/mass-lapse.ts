// The standard formula's mass lapse, which happens on the valuation date (article 142(6)).

import type { Economy } from "../scenarios/parameters.ts";
import { bondMeasures } from "./bond-lines.ts";
import type { Assets, Fund, Holding, Liabilities, ModelPoint } from "./fund.ts";
import { marketValues } from "./market-value.ts";
import { isFloater, namedHoldings } from "./other-assets.ts";
import { policiesIn, remembered } from "./policies/policies.ts";
import { isPolicyFile } from "./policies/policy-file.ts";
import { inChunks, Memory } from "./pools/rows.ts";
import { total } from "./portfolio.ts";

/** A fund that cannot pay borrows the rest, and keeps this share of its assets: new bonds may copy their mix. */
const LEAST_KEPT = 1e-9;

/** What a mass lapse pays at t = 0, and what it leaves for the first year's accounts. */
export interface MassLapse {
  /** The policies that stay, and the assets left once the others are paid. */
  readonly remaining: Fund & Economy;
  readonly paid: number;
  readonly penalties: number;
  /** The gains realised on equity, property and floaters, and on other bonds. Negative for a loss. */
  readonly holdingsGain: number;
  readonly bondGain: number;
}

const lapsing = (point: ModelPoint): number => point.stress?.mass_lapse ?? 0;
const penaltyOn = (point: ModelPoint): number => lapsing(point) * point.reserve * (point.surrender_penalty ?? 0);
const euroSurrenders = (point: ModelPoint): number => lapsing(point) * point.reserve - penaltyOn(point);

/** What a model point's leavers are paid: their euro reserve less its penalty, and their unit-linked reserve. */
export function massSurrenders(point: ModelPoint): number {
  return euroSurrenders(point) + lapsing(point) * (point.unit_linked_reserve ?? 0);
}

/**
 * Unit-linked assets pay their own reserves. To pay euro reserves, the fund sells the same share of its cash, bonds,
 * equity and property at market value, so its mix stays. Hedges are kept. Undefined if no policy has the stress.
 */
export function massLapse(fund: Fund & Economy): MassLapse | undefined {
  const { assets, liabilities, management } = fund;
  const leavers = leaversOf(liabilities);
  if (!leavers) return undefined;
  const { due, paid, penalties, model_points } = leavers;

  const held = marketValues(fund, fund, { value: 0, variance: 0, freedom: 1 });
  const invested = held.bonds + held.equity + held.property;
  const sold = due > 0 ? Math.min(due / Math.max(held.cash + invested, due), 1 - LEAST_KEPT) : 0;
  const left: Assets = {
    ...assets,
    cash: assets.cash + sold * invested - due,
    bonds: assets.bonds.map((bond) => ({
      ...keepLine(bond, 1 - sold),
      ...(bond.market_value !== undefined && { market_value: bond.market_value * (1 - sold) }),
    })),
    linkers: assets.linkers?.map((linker) => keepLine(linker, 1 - sold)),
    equity: assets.equity && sell(assets.equity, sold, management.equity_cost === "fifo"),
    property: assets.property && sell(assets.property, sold, false),
    indices:
      assets.indices &&
      Object.fromEntries(
        Object.entries(assets.indices).map(([name, one]) => [name, { ...one, ...sell(one, sold, false) }]),
      ),
  };
  const holdingsCost = (of: Assets) =>
    (of.equity?.book_value ?? 0) + (of.property?.book_value ?? 0) + total(namedHoldings(of), (one) => one.book_value);
  const floaters = bondMeasures({ ...fund, assets: { ...assets, bonds: assets.bonds.filter(isFloater) } }, fund);
  const floatersGain = sold * total(floaters, ({ bond, market_value }) => market_value - bond.book_value);
  const bondsCost = total([...assets.bonds, ...(assets.linkers ?? [])], (line) => line.book_value);
  return {
    remaining: { ...fund, assets: left, liabilities: { ...liabilities, model_points } },
    paid,
    penalties,
    holdingsGain: sold * (held.equity + held.property) - (holdingsCost(assets) - holdingsCost(left)) + floatersGain,
    bondGain: sold * (held.bonds - bondsCost) - floatersGain,
  };
}

/** What is paid from euro assets, what is paid in all, and what is kept. A policy file's rows lose their leavers as they are pooled. */
function leaversOf(liabilities: Liabilities) {
  const { model_points: points, stresses } = liabilities;
  if (!isPolicyFile(points)) {
    if (!points.some(lapsing)) return undefined;
    const [due, paid, penalties] = [euroSurrenders, massSurrenders, penaltyOn].map((amount) => total(points, amount));
    return { due, paid, penalties, model_points: points.map(staying) };
  }
  if (!stresses?.kinds.some((stress) => stress?.mass_lapse)) return undefined;
  const columns = ["reserve", "surrender_penalty", "unit_linked_reserve"].map(policiesIn(liabilities).numbers);
  const amounts = remembered(LEAVERS, stresses, () => new Memory<Leavers>(1)).of(columns, () => {
    const shares = stresses.kinds.map((stress) => stress?.mass_lapse ?? 0);
    const leavers = { due: 0, paid: 0, penalties: 0 };
    inChunks(columns, points.rows, (start, length, [reserve, penalty, linked]) => {
      for (let i = 0; i < length; i++) {
        const share = shares[stresses.of[start + i]];
        leavers.due += share * reserve[i] * (1 - penalty[i]);
        leavers.paid += share * (reserve[i] * (1 - penalty[i]) + linked[i]);
        leavers.penalties += share * reserve[i] * penalty[i];
      }
    });
    return leavers;
  });
  return { ...amounts, model_points: points };
}

type Leavers = Readonly<Record<"due" | "paid" | "penalties", number>>;
const LEAVERS = new WeakMap<object, Memory<Leavers>>();

export function staying(point: ModelPoint): ModelPoint {
  const share = 1 - lapsing(point);
  return {
    ...point,
    policies: share * point.policies,
    reserve: share * point.reserve,
    premium: share * (point.premium ?? 0),
    unit_linked_reserve: share * (point.unit_linked_reserve ?? 0),
    ...(point.death_floor && { death_floor: share * point.death_floor }),
  };
}

function keepLine<Line extends { readonly nominal: number; readonly book_value: number }>(
  line: Line,
  kept: number,
): Line {
  return { ...line, nominal: kept * line.nominal, book_value: kept * line.book_value };
}

/** Sells a share of a holding, at its average cost or from its oldest lots. */
function sell(holding: Holding, share: number, oldestFirst: boolean): Holding {
  const market_value = (1 - share) * holding.market_value;
  if (!oldestFirst || !holding.lots)
    return { ...holding, market_value, book_value: (1 - share) * holding.book_value, lots: undefined };
  let toSell = share * total(holding.lots, (lot) => lot.market_value);
  const lots = holding.lots.map((lot) => {
    const sold = Math.min(toSell, lot.market_value);
    toSell -= sold;
    const kept = sold > 0 ? 1 - sold / lot.market_value : 1;
    return { market_value: kept * lot.market_value, book_value: kept * lot.book_value };
  });
  const cost = total(holding.lots, (lot) => lot.book_value) - total(lots, (lot) => lot.book_value);
  return { ...holding, market_value, book_value: holding.book_value - cost, lots };
}
