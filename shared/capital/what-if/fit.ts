// Where the proxy's moves are valued, and the spline through them.

import { solveLinear } from "../../numerics/linear-system.ts";
import { mean } from "../../numerics/statistics.ts";
import {
  coordinatesOf,
  type Estimate,
  estimateAt,
  MARKETS,
  type Market,
  type MarketMove,
  PARTS,
  type Parts,
  type ProxyError,
  type RatioProxy,
  type Surface,
  termsAt,
} from "./proxy.ts";
import { type Assessed, figuresOf, type RatioFigures } from "./valuations.ts";

/** How far each market moves each way. 0 for one that does not move. */
export type Reach = Readonly<Record<Market, number>>;

const SIGNS = [-1, 1];

/** As shares of each reach. Rates have the most levels, since guarantees and the binding shock bend the figures there. */
const FITTED = [
  ...[-1, -2 / 3, -1 / 3, 1 / 3, 2 / 3, 1].map((rates) => [rates, 0, 0]),
  ...SIGNS.flatMap((sign) => [
    [0, sign, 0],
    [0, 0, sign],
  ]),
  ...SIGNS.flatMap((rates) => SIGNS.flatMap((equity) => SIGNS.map((spreads) => [rates, equity, spreads]))),
  ...SIGNS.flatMap((rates) => SIGNS.map((equity) => [rates / 2, 0.7 * equity, 0.7 * rates * equity])),
];

/** A Latin hypercube with one point in each octant. No level is one of the fitted moves'. */
const LEFT_OUT = [
  [-7, -3, -1],
  [-5, 5, 3],
  [-3, -5, 7],
  [-1, 1, -5],
  [1, -7, -3],
  [3, 7, -7],
  [5, -1, 5],
  [7, 3, 1],
].map((eighths) => eighths.map((eighth) => eighth / 8));

/** The spline takes the range of rates as this many times longer than the others. */
const RATES_STRETCH = 2;

const byMarket = <T>(of: (market: Market, i: number) => T) =>
  Object.fromEntries(MARKETS.map((market, i) => [market, of(market, i)])) as Record<Market, T>;

/** The moves to value besides the base. Without some market, those that then coincide are valued once. */
export function designFor(reach: Reach): { fitted: MarketMove[]; leftOut: MarketMove[] } {
  const movesOf = (shares: readonly number[][]) => {
    const moves = shares.map((point) =>
      byMarket(
        (market, i) => (Math.abs(point[i]) === 1 ? point[i] * reach[market] : short(point[i] * reach[market])) + 0,
      ),
    );
    const moving = moves.filter((move) => MARKETS.some((market) => move[market] !== 0));
    return [...new Map(moving.map((move) => [JSON.stringify(move), move])).values()];
  };
  return { fitted: movesOf(FITTED), leftOut: movesOf(LEFT_OUT) };
}

/** Few enough digits to be typed again. */
const short = (size: number): number => Number(size.toPrecision(3));

/** A cubic spline with a quadratic trend: it passes through every value, and its weights are orthogonal to the trend. */
function interpolate(centres: readonly number[][], values: readonly number[]): number[] {
  const rows = centres.map((centre) => termsAt(centres, centre));
  const size = rows[0].length;
  const matrix = Array.from({ length: size }, (_, i) =>
    Float64Array.from({ length: size }, (_, j) => rows[i]?.[j] ?? rows[j]?.[i] ?? 0),
  );
  return [
    ...solveLinear(
      matrix,
      Float64Array.from({ length: size }, (_, i) => values[i] ?? 0),
    ),
  ];
}

const rms = (values: readonly number[]): number => Math.sqrt(mean(values.map((value) => value * value)));

function errorsOn(surface: Surface, moves: readonly MarketMove[], valued: readonly Assessed[], origin: Assessed) {
  const estimates = moves.map((move) => estimateAt(surface, move));
  const errorIn = (name: keyof Estimate, key: keyof RatioFigures): ProxyError | null => {
    const tests = valued.flatMap((one, i) => {
      const [estimate, exact, change] = [estimates[i][name], figuresOf(one)[key], figuresOf(one, origin)[key]];
      return estimate === null || !exact ? [] : { gap: estimate - exact.value, noise: change?.standard_error ?? 0 };
    });
    if (tests.length === 0) return null;
    const [gaps, sampling] = [tests.map(({ gap }) => Math.abs(gap)), rms(tests.map(({ noise }) => noise))];
    return { rms: Math.hypot(rms(gaps), sampling), fit: rms(gaps), worst: Math.max(...gaps), sampling };
  };
  return {
    points: moves.length,
    own_funds: errorIn("own_funds", "eligible_own_funds") as ProxyError,
    scr: errorIn("scr", "scr") as ProxyError,
    solvency_ratio: errorIn("solvency_ratio", "solvency_ratio"),
  };
}

/**
 * `origin` and `valued` are no move and the design's moves, on the same few paths. They give the changes, which the
 * proxy adds to `base`: no move, on many paths.
 */
export function fitProxy(reach: Reach, base: Parts, origin: Assessed, valued: readonly Assessed[]): RatioProxy {
  const { fitted, leftOut } = designFor(reach);
  const ranges = byMarket((market) => (reach[market] > 0 ? ([-reach[market], reach[market]] as const) : null));
  const scales = byMarket((market) => reach[market] / (market === "rates" ? RATES_STRETCH : 1));
  const centres = [byMarket(() => 0), ...fitted].map((move) => coordinatesOf({ ranges, scales }, move));
  const changes = (name: keyof Parts) => fitted.map((_, i) => valued[i].parts[name] - origin.parts[name]);
  const weights = Object.fromEntries(PARTS.map((name) => [name, interpolate(centres, [0, ...changes(name)])]));
  const surface: Surface = {
    ...{ kind: "nestcap-ratio-proxy", format: 1, basis: "standard-formula", ranges, base, scales, centres },
    weights: weights as Record<keyof Parts, number[]>,
  };
  const error = errorsOn({ ...surface, base: origin.parts }, leftOut, valued.slice(fitted.length), origin);
  return { ...surface, error };
}
