// The movement between two closings: the expected roll, each cause by its Shapley value, and then the positions.

import { byFund } from "../../fund/company.ts";
import { type Check, ratioPrecision } from "../checks.ts";
import type { Method } from "../method.ts";
import { difference, exact, figureOf, type PairedEstimate, weighted } from "../paired-estimate.ts";
import type { PlanSettings } from "../plan/position.ts";
import { type Assessment, type Capital, worstChecks } from "../sensitivity/assessment.ts";
import { Bridge, type Closing, type FrozenMovement } from "./bridge.ts";
import { CAUSES, type Cause, type MovementFigures, SIDES, type Side, type Walk } from "./figures.ts";
import { drawnOrder, exactValues, orderedValues, prefixesOf, sampledValues, subsetsOf } from "./shapley.ts";
import { type Pick, type Point, valueStages, type Wanted } from "./stages.ts";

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

type Figure = (point: Point, sample?: number) => PairedEstimate;

/** The points that the causes need, and how their effects follow from those. */
function attributionOf(
  causes: readonly Cause[],
  pointOf: (taken: readonly Cause[]) => Point,
  settings: MovementSettings,
) {
  const wanted = (sets: readonly Cause[][], sample?: number) => sets.map((set) => ({ point: pointOf(set), sample }));
  const gameOf = (figure: Figure, sample?: number) => (taken: readonly Cause[]) => figure(pointOf(taken), sample);
  const { order: stated, seed } = settings;
  if (stated) {
    const order = causes.toSorted((a, b) => stated.indexOf(a) - stated.indexOf(b));
    const effects = (figure: Figure) => orderedValues(order, order, gameOf(figure));
    return { told: { method: "ordered", causes: order } as const, wanted: wanted(prefixesOf(order)), effects };
  }
  if (causes.length <= settings.exact_up_to) {
    const effects = (figure: Figure) => exactValues(causes, gameOf(figure));
    return { told: { method: "exact", causes } as const, wanted: wanted(subsetsOf(causes)), effects };
  }
  const orders = Array.from({ length: settings.samples }, (_, i) => drawnOrder(causes, seed, i));
  return {
    told: { method: "sampled", causes, orders: 2 * orders.length } as const,
    wanted: orders.flatMap((order, i) => wanted([...prefixesOf(order), ...prefixesOf(order.toReversed())], i)),
    effects(figure: Figure) {
      const samples = orders.map((order, i) => ({ order, game: gameOf(figure, i) }));
      return sampledValues(causes, samples, difference(figure(pointOf(causes)), figure(pointOf([]))));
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
  const { told, wanted, effects } = attributionOf(causes, pointOf, settings);
  const [start, moved] = [pointOf([]), pointOf(causes)];
  const firsts = sides.length > 1 ? frozen.first : [];
  const points: Point[] = ["opening", "closing", "expected", start, moved, ...firsts.map((side) => [...causes, side])];
  const all: Wanted[] = [...points.map((point) => ({ point })), ...wanted];
  const valued = yield* valueStages(bridge, frozen, all, settings);

  /** The part of `portfolio` that is the assets': their effect when replaced first, and when replaced last. */
  const ofAssets = (figure: Figure, whole: PairedEstimate): PairedEstimate | undefined => {
    if (sides.length < 2) return sides[0] === "liabilities" ? exact(0) : whole;
    const effect = (first: Side) =>
      first === "assets"
        ? difference(figure([...causes, first]), figure(moved))
        : difference(figure("closing"), figure([...causes, first]));
    return firsts.length > 0
      ? weighted(...firsts.map((side) => [1 / firsts.length, effect(side)] as const))
      : undefined;
  };
  const walk = (pick: Pick): Walk => {
    const figure: Figure = (point, sample) => valued.figure(pick, { point, sample });
    const between = (from: Point, to: Point) => difference(figure(to), figure(from));
    const portfolio = between(moved, "closing");
    const assets = ofAssets(figure, portfolio);
    return {
      opening: figureOf(figure("opening")),
      closing: figureOf(figure("closing")),
      change: figureOf(between("opening", "closing")),
      steps: {
        ...(bridge.gap > 0 && {
          expected: figureOf(between("opening", "expected")),
          capital_flows: figureOf(between("expected", start)),
        }),
        ...Object.fromEntries(effects(figure).map((effect, i) => [told.causes[i], figureOf(effect)])),
        portfolio: figureOf(portfolio),
      },
      ...(assets && { portfolio: { assets: figureOf(assets), liabilities: figureOf(difference(portfolio, assets)) } }),
    };
  };
  const ofCapital = (key: keyof Capital): Walk | undefined =>
    valued.all.every(({ capital }) => capital?.[key])
      ? walk(({ capital }) => capital?.[key] as PairedEstimate)
      : undefined;

  const [first, last] = [valued.at("opening"), valued.at("closing")];
  const scr = ofCapital("scr");
  const ratioOf = ({ capital }: Assessment) => capital?.ratio && figureOf(capital.ratio);
  return {
    opening_date: frozen.opening.valuation_date,
    gap_years: bridge.gap,
    attribution: told,
    own_funds: walk(({ ownFunds }) => ownFunds),
    eligible_own_funds: ofCapital("eligible"),
    ...(scr && { scr, solvency_ratio: ofCapital("ratio") ?? null }),
    ...byFund(closing, (_, k) => ({ own_funds: walk(({ ofFunds }) => ofFunds[k]) })),
    differences: frozen.differences,
    checks: [...worstChecks(valued.precise.map((one) => one.balance())), ...ratioPrecision([first, last].map(ratioOf))],
    warnings: [
      ...last.warnings,
      ...first.warnings.filter((text) => !last.warnings.includes(text)).map((text) => `At the opening: ${text}`),
    ],
  };
}
