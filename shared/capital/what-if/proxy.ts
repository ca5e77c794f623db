// A stored proxy of the solvency ratio, and its evaluation. The workbench bundles this file, so it imports nothing.

export const MARKETS = ["rates", "equity", "spreads"] as const;
export type Market = (typeof MARKETS)[number];

/** An instant joint move, in decimals: amounts added to rates and to spreads, and a share of equity prices. */
export type MarketMove = Readonly<Record<Market, number>>;

export interface Estimate {
  /** Eligible own funds. */
  readonly own_funds: number;
  readonly scr: number;
  /** 2.5 for 250%. Null if the SCR is not positive. */
  readonly solvency_ratio: number | null;
}

/**
 * What has a spline. The SCR jumps where the other rate shock starts to bind, since the correlations then change.
 * So each shock has its own SCR, and the sign of the gap between their net charges chooses.
 */
export const PARTS = ["own_funds", "scr_if_up", "scr_if_down", "up_over_down"] as const;
export type Parts = Readonly<Record<(typeof PARTS)[number], number>>;

export interface ProxyError {
  /** The whole error: `fit` and `sampling`, added in squares. */
  readonly rms: number;
  /** The root mean square and the largest of the gaps between the proxy and the moves left out of its fit. */
  readonly fit: number;
  readonly worst: number;
  /** The root mean square of the standard errors of those moves' effects, on the few paths of the fit. */
  readonly sampling: number;
}

export interface RatioProxy {
  readonly kind: "nestcap-ratio-proxy";
  readonly format: 1;
  readonly basis: "standard-formula";
  /** Null for a market in which the study holds nothing. */
  readonly ranges: Readonly<Record<Market, readonly [low: number, high: number] | null>>;
  /** With no move. */
  readonly base: Parts;
  /** The spline's knots are `centres`. A move's coordinates are its sizes over `scales`. */
  readonly scales: MarketMove;
  readonly centres: readonly (readonly number[])[];
  /** Each part's weights on `termsAt`. */
  readonly weights: Readonly<Record<keyof Parts, readonly number[]>>;
  readonly error: {
    readonly points: number;
    readonly own_funds: ProxyError;
    readonly scr: ProxyError;
    /** Null if no move that was left out has a ratio. */
    readonly solvency_ratio: ProxyError | null;
  };
}

export type Surface = Omit<RatioProxy, "error">;

/** The coordinates of a move, in the markets that have a range. */
export const coordinatesOf = ({ ranges, scales }: Pick<Surface, "ranges" | "scales">, move: MarketMove): number[] =>
  MARKETS.filter((market) => ranges[market]).map((market) => move[market] / scales[market]);

/** ‖x − c‖³ for each centre c, then 1, each xᵢ and each xᵢ·xⱼ. */
export function termsAt(centres: Surface["centres"], x: readonly number[]): number[] {
  const cubes = centres.map((centre) => {
    const square = centre.reduce((sum, c, i) => sum + (x[i] - c) * (x[i] - c), 0);
    return square * Math.sqrt(square);
  });
  return [...cubes, 1, ...x, ...x.flatMap((a, i) => x.slice(i).map((b) => a * b))];
}

/** The figures after a move. Throws a `RangeError` outside the proxy's ranges, where nothing was valued. */
export function estimateAt(proxy: Surface, move: MarketMove): Estimate {
  if (proxy.kind !== "nestcap-ratio-proxy" || proxy.format !== 1)
    throw new RangeError("The proxy is in a format that this version does not read. Fit it again.");
  for (const market of MARKETS) {
    const [low, high] = proxy.ranges[market] ?? [0, 0];
    if (!(move[market] >= low && move[market] <= high))
      throw new RangeError(`The proxy takes moves of ${market} from ${low} to ${high}. Value this one in full.`);
  }
  const x = coordinatesOf(proxy, move);
  const [here, origin] = [x, x.map(() => 0)].map((point) => termsAt(proxy.centres, point));
  // As a change from the base, which no move then gives to the bit.
  const [own_funds, up, down, gap] = PARTS.map(
    (name) =>
      proxy.base[name] + proxy.weights[name].reduce((sum, weight, i) => sum + weight * (here[i] - origin[i]), 0),
  );
  const scr = gap >= 0 ? up : down;
  return { own_funds, scr, solvency_ratio: scr > 0 ? own_funds / scr : null };
}
