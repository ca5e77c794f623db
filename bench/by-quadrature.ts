import { type Batch, valuationsIn } from "../shared/capital/method.ts";
import { openingBatch } from "../shared/capital/opening.ts";
import { RUIN_LEVEL } from "../shared/capital/scr.ts";
import { Valuer } from "../shared/capital/valuer.ts";
import type { Subject } from "../shared/fund/company.ts";
import { normalCdf, normalDensity } from "../shared/numerics/normal.ts";
import { bisect, estimateMean } from "../shared/numerics/statistics.ts";
import { logReturnOfScore } from "../shared/scenarios/real-world/returns.ts";

const REACH = 5;
/** Cells of the fine grid between two nodes. */
const CELLS_A_NODE = 8;
/** Valued again on the quantile's contour. */
const CHECKS = 256;

/** The copula's density in its textbook form, at the normal scores of rates and equity. */
function densityOf({ real_world: { dependence } }: Subject): (x: number, y: number) => number {
  if (dependence?.copula === "clayton") {
    const { theta } = dependence;
    return (x, y) => {
      const [u, v] = [normalCdf(x), normalCdf(y)];
      return (1 + theta) * (u * v) ** (-1 - theta) * (u ** -theta + v ** -theta - 1) ** (-2 - 1 / theta);
    };
  }
  if (dependence?.copula !== "gaussian") throw new RangeError("State a Gaussian or a Clayton copula.");
  const rho = dependence.correlations["rates/equity"] ?? 0;
  const apart = Math.sqrt(1 - rho * rho);
  return (x, y) => normalDensity((y - rho * x) / apart) / apart / normalDensity(y);
}

/**
 * Own funds are smoother in the log return than in the rank of one that jumps. So the grid is laid over a lognormal
 * return of the same range, and `scoreOf` gives the true score of each place on it.
 */
function equityAxis({ real_world: { equity } }: Subject) {
  if (!equity?.model) return { equity, scoreOf: (place: number) => place };
  const logReturn = logReturnOfScore(equity);
  const [low, high] = [logReturn(-REACH), logReturn(REACH)];
  const [centre, volatility] = [(low + high) / 2, (high - low) / (2 * REACH)];
  return {
    equity: { model: "black-scholes", drift: centre + volatility ** 2 / 2, volatility } as const,
    scoreOf: (place: number) => bisect((score) => logReturn(score) - centre - volatility * place, -REACH, REACH),
  };
}

/** The cubic through the four nodes nearest to `place`. */
function cubic(nodeAt: (node: number) => number, nodes: number, place: number): number {
  const first = Math.min(Math.max(Math.floor(place) - 1, 0), nodes - 4);
  const t = place - first;
  const ends = (t - 1) * (t - 2) * (t * nodeAt(first + 3) - (t - 3) * nodeAt(first));
  return ends / 6 + (t * (t - 3) * ((t - 2) * nodeAt(first + 1) - (t - 1) * nodeAt(first + 2))) / 2;
}

/**
 * The SCR of a fund whose outer year has two drivers, with no outer sample and no conditional inversion. Own funds are
 * valued on a grid of the two scores, interpolated, and weighted by the copula's density. The quantile is then corrected
 * by the mean error of the interpolation along its contour, where each point has a scrambling of its own.
 */
export function byQuadrature(
  subject: Subject,
  nodes: number,
  paths: number,
): { value: number; standard_error: number } {
  const apart = { copula: "gaussian", correlations: {} } as const;
  const { equity, scoreOf } = equityAxis(subject);
  const valuer = new Valuer({ ...subject, real_world: { ...subject.real_world, equity, dependence: apart } });
  const ownFunds = (batch: Batch): number[] => {
    const task = { batch: 0, firstValuation: 0, valuations: valuationsIn(batch), firstPath: 0, paths: batch.paths };
    return valuer.value(0, batch, task).ownFunds.map((sum) => sum / batch.paths);
  };
  const valued = (scenarios: number[][], purpose: string, sharedPaths: boolean) =>
    ownFunds({ starts: { kind: "given", scenarios }, purpose, sharedPaths, paths });
  const square = (axis: number[]) => axis.flatMap((x) => axis.map((y) => [x, y]));

  const spacing = (2 * REACH) / (nodes - 1);
  const grid = valued(square(Array.from({ length: nodes }, (_, i) => i * spacing - REACH)), "grid", true);
  const interpolated = ([x, y]: number[]) =>
    cubic((i) => cubic((j) => grid[i * nodes + j], nodes, (y + REACH) / spacing), nodes, (x + REACH) / spacing);

  const side = CELLS_A_NODE * (nodes - 1);
  const [density, width] = [densityOf(subject), (2 * REACH) / side];
  const centres = square(Array.from({ length: side }, (_, i) => (i + 0.5) * width - REACH));
  const edges = Array.from({ length: side + 1 }, (_, i) => scoreOf(i * width - REACH));
  const values = centres.map(interpolated);
  const cells = centres.map(([x, y], i) => {
    const [along, across] = [i % side > 0 ? i - 1 : i + 1, i >= side ? i - side : i + side];
    const rise = Math.hypot(values[along] - values[i], values[across] - values[i]);
    const [under, over] = [edges[i % side], edges[(i % side) + 1]];
    const chance = (normalCdf(x + width / 2) - normalCdf(x - width / 2)) * (normalCdf(over) - normalCdf(under));
    return { point: [x, y], value: values[i], rise, mass: density(x, (under + over) / 2) * chance };
  });
  // A cell that the contour cuts counts in part.
  const share = (level: number, { value, rise }: (typeof cells)[number]) =>
    Math.min(Math.max(0.5 + (level - value) / rise, 0), 1);
  const below = (level: number) => cells.reduce((sum, cell) => sum + cell.mass * share(level, cell), 0);
  const quantile = bisect((level) => below(level) - RUIN_LEVEL, Math.min(...grid), Math.max(...grid));

  const contour = cells.filter((cell) => share(quantile, cell) % 1 > 0);
  const whole = contour.reduce((sum, { mass, rise }) => sum + mass / rise, 0);
  const points: number[][] = [];
  let passed = 0;
  for (const { point, mass, rise } of contour) {
    passed += (CHECKS * mass) / rise / whole;
    while (points.length + 0.5 < passed) points.push(point);
  }
  const miss = estimateMean(valued(points, "contour", false).map((value, i) => value - interpolated(points[i])));
  const today = estimateMean(ownFunds(openingBatch(32, 8 * paths)));
  return { value: today.value - quantile - miss.value, standard_error: Math.sqrt(today.variance + miss.variance) };
}
