import { RunError } from "../errors.ts";
import { type Bounds, leastSquares, type Solution } from "./least-squares.ts";

/** Parameters, by name. */
export type Values = Readonly<Record<string, number>>;

/** A parameter to fit, and the interval of the coordinate through which it is sought. */
export interface Unknown extends Bounds {
  readonly name: string;
  /** Where a constraint ties it to earlier parameters: what the coordinate is, and the parameter that it gives. */
  readonly through?: { readonly label: string; value(coordinate: number, earlier: Values): number };
  /** Dear to move, so left at its starting value until the best start is known. */
  readonly dear?: boolean;
}

export interface Search {
  readonly unknowns: readonly Unknown[];
  /** Parameters whose values are given. The search does not move them. */
  readonly held: Values;
  /** Coordinates to start from. */
  readonly starts: readonly Values[];
  errors(values: Values): Float64Array;
  /** A quicker likeness of `errors`, on which the starts are compared. */
  roughErrors?(values: Values): Float64Array;
  /** Coordinates that the result must fit at least as well as. */
  readonly toBeat?: Values;
}

export interface Found {
  readonly values: Values;
  readonly flags: readonly string[];
}

const STEPS = { rough: 60, fine: 300 };

function descend(
  unknowns: readonly Unknown[],
  moving: readonly Unknown[],
  held: Values,
  start: Values,
  errors: Search["errors"],
  steps: number,
): Solution & { coordinates: Values; values: Values } {
  const coordinatesAt = (point: readonly number[]) => ({
    ...start,
    ...Object.fromEntries(moving.map(({ name }, k) => [name, point[k]])),
  });
  const valuesAt = (point: readonly number[]) => {
    const coordinates = coordinatesAt(point);
    const values = { ...held };
    for (const { name, through, low, high } of unknowns) {
      const x = Math.min(Math.max(coordinates[name], low), high);
      values[name] = through ? through.value(x, values) : x;
    }
    return values;
  };
  const from = moving.map(({ name }) => start[name]);
  const solution = leastSquares((point) => errors(valuesAt(point)), from, moving, steps);
  return { ...solution, coordinates: coordinatesAt(solution.point), values: valuesAt(solution.point) };
}

function boundFlags(unknowns: readonly Unknown[], coordinates: Values): string[] {
  return unknowns.flatMap(({ name, through, low, high }) => {
    const near = (bound: number) => Math.abs(coordinates[name] - bound) <= 1e-6 * (high - low);
    const [side, bound] = near(low) ? ["lower", low] : ["upper", high];
    return near(bound) ? [`${through?.label ?? name} is at its ${side} bound, ${Number(bound.toPrecision(4))}.`] : [];
  });
}

/** Least squares from every start, and then from the best of them to convergence. No random number is used. */
export function search({ held, starts, errors, roughErrors = errors, toBeat, ...problem }: Search): Found {
  const unknowns = problem.unknowns.filter(({ name }) => held[name] === undefined);
  const cheap = unknowns.filter(({ dear }) => !dear);
  const refine = (start: Values, steps: number) => descend(unknowns, unknowns, held, start, errors, steps);
  const [surveyed] = starts
    .map((start) => descend(unknowns, cheap, held, start, roughErrors, STEPS.rough))
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => a.cost - b.cost);
  let best = surveyed && refine(surveyed.coordinates, STEPS.fine);
  if (toBeat && !(best?.cost <= refine(toBeat, 0).cost)) best = refine(toBeat, STEPS.fine);
  if (!Number.isFinite(best?.cost))
    throw new RunError("The model cannot price the quotes from any starting point.", { code: "calibration-failed" });
  const unsettled = best.converged ? [] : [`The fit was still improving after ${STEPS.fine} steps.`];
  return { values: best.values, flags: [...unsettled, ...boundFlags(unknowns, best.coordinates)] };
}
