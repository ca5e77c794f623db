// The movement between two closings: the expected roll, each cause by its Shapley value, and then the positions.

import { byFund } from "../../fund/company.ts";
import { type Check, ratioPrecision } from "../checks.ts";
import { valueAt } from "../edits.ts";
import type { Method } from "../method.ts";
import { difference, exact, figureOf, type PairedEstimate, weighted } from "../paired-estimate.ts";
import type { PlanSettings } from "../plan/position.ts";
import { type Assessment, worstChecks } from "../sensitivity/assessment.ts";
import { Bridge, type Closing, type FrozenMovement } from "./bridge.ts";
import { CAUSES, type Cause, type MovementFigures, SIDES, type Side, type Walk } from "./figures.ts";
import {
  drawnOrder,
  exactValues,
  noiseShares,
  orderedValues,
  prefixesOf,
  sampledValues,
  subsetsOf,
} from "./shapley.ts";
import { type Measure, type Point, valueStages, type Wanted } from "./stages.ts";
import { companyWalks, fundWalks } from "./walks.ts";

export interface MovementSettings extends PlanSettings {
  /** Every cause that differs, in the order to take them in. Others are passed over. */
  readonly order?: readonly string[];
  /** The most causes for which every order is taken. */
  readonly exact_up_to: number;
  /** Beyond that: the orders to draw, each of which is also taken backwards. */
  readonly samples: number;
}

export const causesIn = ({ inputs }: FrozenMovement): Cause[] =>
  CAUSES.filter((cause) => inputs.some((input) => input.cause === cause));

/** Which of the two ends comes first in an order that does not depend on which is the opening. */
function isAscending({ opening, inputs }: FrozenMovement, closing: Closing): boolean {
  const keys = inputs.filter(({ cause }) => CAUSES.includes(cause as Cause)).map(({ at }) => at);
  const sorted = keys.toSorted((a, b) => (a.join() < b.join() ? -1 : 1));
  const [from, to] = [opening, closing].map((study) => JSON.stringify(sorted.map((at) => valueAt(study, at))));
  return from <= to;
}

/** The points that the causes need, and how their effects follow from those. `whole` is what the measure is a part of. */
function attributionOf(
  causes: readonly Cause[],
  pointOf: (taken: readonly Cause[]) => Point,
  settings: MovementSettings,
  ascending: () => boolean,
) {
  const wanted = (sets: readonly Cause[][], sample?: number) => sets.map((set) => ({ point: pointOf(set), sample }));
  const gameOf = (measure: Measure, sample?: number) => (taken: readonly Cause[]) => measure(pointOf(taken), sample);
  const { order: stated, seed } = settings;
  if (stated) {
    const order = causes.toSorted((a, b) => stated.indexOf(a) - stated.indexOf(b));
    const effects = (measure: Measure) => orderedValues(order, order, gameOf(measure));
    return { told: { method: "ordered", causes: order } as const, wanted: wanted(prefixesOf(order)), effects };
  }
  if (causes.length <= settings.exact_up_to) {
    const effects = (measure: Measure) => exactValues(causes, gameOf(measure));
    return { told: { method: "exact", causes } as const, wanted: wanted(subsetsOf(causes)), effects };
  }
  // Swapping the ends turns each order into its reverse, which must then meet the same random numbers.
  const turn = ascending() ? 0 : 1;
  const orders = Array.from({ length: settings.samples }, (_, i) => {
    return { order: drawnOrder(causes, seed, i), forth: 2 * i + turn, back: 2 * i + 1 - turn };
  });
  const samplesOf = (measure: Measure) =>
    orders.map(({ order, forth, back }) => ({ order, forth: gameOf(measure, forth), back: gameOf(measure, back) }));
  return {
    told: { method: "sampled", causes, orders: 2 * orders.length } as const,
    wanted: orders.flatMap(({ order, forth, back }) => [
      ...wanted(prefixesOf(order), forth),
      ...wanted(prefixesOf(order.toReversed()), back),
    ]),
    effects(measure: Measure, whole: Measure) {
      const joint = difference(measure(pointOf(causes)), measure(pointOf([])));
      return sampledValues(causes, samplesOf(measure), joint, noiseShares(causes, samplesOf(whole)));
    },
  };
}

export function* movement(
  closing: Closing,
  frozen: FrozenMovement,
  settings: MovementSettings,
): Method<MovementFigures & { checks: Check[]; warnings: string[] }> {
  const bridge = new Bridge(frozen.opening, closing);
  const causes = causesIn(frozen);
  const sides = SIDES.filter((side) => frozen.inputs.some(({ cause }) => cause === side));
  // Where the positions are as projected, all the causes together give the closing itself.
  const pointOf = (taken: readonly Cause[]): Point =>
    taken.length === causes.length && taken.length > 0 && sides.length === 0 ? "closing" : taken;
  const { told, wanted, effects } = attributionOf(causes, pointOf, settings, () => isAscending(frozen, closing));
  const [start, moved] = [pointOf([]), pointOf(causes)];
  const firsts = sides.length > 1 ? frozen.first : [];
  const points: Point[] = ["opening", "closing", "expected", start, moved, ...firsts.map((side) => [...causes, side])];
  const all: Wanted[] = [...points.map((point) => ({ point })), ...wanted];
  const valued = yield* valueStages(bridge, frozen, all, settings);

  /** The part of `portfolio` that is the assets': their effect when replaced first, and when replaced last. */
  const ofAssets = (figure: Measure, whole: PairedEstimate): PairedEstimate | undefined => {
    if (sides.length < 2) return sides[0] === "liabilities" ? exact(0) : whole;
    const effect = (first: Side) =>
      first === "assets"
        ? difference(figure([...causes, first]), figure(moved))
        : difference(figure("closing"), figure([...causes, first]));
    return firsts.length > 0
      ? weighted(...firsts.map((side) => [1 / firsts.length, effect(side)] as const))
      : undefined;
  };
  const walk = (figure: Measure, whole = figure): Walk => {
    const between = (from: Point, to: Point) => difference(figure(to), figure(from));
    const portfolio = between(moved, "closing");
    const assets = ofAssets(figure, portfolio);
    return {
      opening: figureOf(figure("opening", "level")),
      closing: figureOf(figure("closing", "level")),
      change: figureOf(between("opening", "closing")),
      steps: {
        ...(bridge.gap > 0 && {
          expected: figureOf(between("opening", "expected")),
          capital_flows: figureOf(between("expected", start)),
        }),
        ...Object.fromEntries(effects(figure, whole).map((effect, i) => [told.causes[i], figureOf(effect)])),
        portfolio: figureOf(portfolio),
      },
      ...(assets && { portfolio: { assets: figureOf(assets), liabilities: figureOf(difference(portfolio, assets)) } }),
    };
  };

  const [first, last] = [valued.at("opening"), valued.at("closing")];
  const ratioOf = ({ capital }: Assessment) => capital?.ratio && figureOf(capital.ratio);
  return {
    opening_date: frozen.opening.valuation_date,
    gap_years: bridge.gap,
    attribution: told,
    ...companyWalks(valued, walk),
    ...byFund(closing, (_, k) => fundWalks(valued, walk, k)),
    differences: frozen.differences,
    checks: [...worstChecks(valued.precise.map((one) => one.balance())), ...ratioPrecision([first, last].map(ratioOf))],
    warnings: [
      ...last.warnings,
      ...first.warnings.filter((text) => !last.warnings.includes(text)).map((text) => `At the opening: ${text}`),
    ],
  };
}
