/** coefficient·Π x_k^powers[k] */
export interface Term {
  readonly coefficient: number;
  readonly powers: readonly number[];
}

const HIGHEST_DEGREE = 10;
const MOST_TERMS = 100;
/** A term with less than this share of its square left unexplained by the others would only add rounding error. */
const COLLINEAR = 1e-10;

export function polynomialAt(terms: readonly Term[], x: ArrayLike<number>): number {
  let value = 0;
  for (const { coefficient, powers } of terms) {
    let product = coefficient;
    for (let k = 0; k < powers.length; k++) for (let n = powers[k]; n > 0; n--) product *= x[k];
    value += product;
  }
  return value;
}

/** A term that may be added: its column is `parent`'s, times `factor`. */
interface Candidate {
  readonly powers: readonly number[];
  readonly parent: Float64Array;
  readonly factor: Float64Array;
  /** Its coordinates along the chosen terms, once those are made orthonormal. */
  readonly along: number[];
  readonly square: number;
  /** What those terms leave of its square, and of its product with y. */
  unexplained: number;
  product: number;
}

/**
 * Least squares, adding one term at a time for as long as that lowers Akaike's criterion, n·ln(RSS) + 2·terms.
 * A candidate is a chosen term times a variable or its square, or the product of two variables.
 * `columns` holds each variable, scaled to about ±1.
 */
export function stepwisePolynomial(columns: readonly Float64Array[], y: Float64Array): Term[] {
  const count = y.length;
  const ones = new Float64Array(count).fill(1);
  const level = dot(ones, ones, y) / count;
  const centred = y.map((value) => value - level);
  const factors = columns.map((column) => [column, column.map((x) => x * x)]);
  const chosen: (Candidate & { readonly column: Float64Array })[] = [];
  const candidates = new Map<string, Candidate>();

  const project = (candidate: Candidate, index: number): void => {
    const { column, along, unexplained, product } = chosen[index];
    let overlap = dot(candidate.parent, candidate.factor, column);
    for (let j = 0; j < index; j++) overlap -= along[j] * candidate.along[j];
    const coordinate = overlap / Math.sqrt(unexplained);
    candidate.along.push(coordinate);
    candidate.unexplained -= coordinate ** 2;
    candidate.product -= (coordinate * product) / Math.sqrt(unexplained);
  };
  const propose = (powers: readonly number[], parent: Float64Array, factor: Float64Array): void => {
    if (candidates.has(`${powers}`) || powers.reduce((a, b) => a + b, 0) > HIGHEST_DEGREE) return;
    const square = dot(parent, factor, times(parent, factor));
    const candidate = {
      powers,
      parent,
      factor,
      along: [],
      square,
      unexplained: square,
      product: dot(parent, factor, centred),
    };
    for (let index = 0; index < chosen.length; index++) project(candidate, index);
    candidates.set(`${powers}`, candidate);
  };
  const open = () => [...candidates.values()].filter(({ unexplained, square }) => unexplained > COLLINEAR * square);
  const gain = ({ product, unexplained }: Candidate): number => product ** 2 / unexplained;

  propose(
    columns.map(() => 0),
    ones,
    ones,
  );
  // A product can matter where neither of its variables does alone.
  for (const [k, column] of columns.entries())
    for (let j = 0; j < k; j++)
      propose(
        columns.map((_, i) => Number(i === j || i === k)),
        columns[j],
        column,
      );
  let residual = dot(ones, centred, centred);
  const rounding = 1e-14 * residual + 1e-24 * count * level ** 2;
  while (chosen.length < Math.min(MOST_TERMS, count / 10)) {
    const [best] = chosen.length === 0 ? open() : open().sort((a, b) => gain(b) - gain(a));
    if (!best || (chosen.length > 0 && gain(best) <= Math.max(-residual * Math.expm1(-2 / count), rounding))) break;
    residual -= gain(best);
    const column = times(best.parent, best.factor);
    chosen.push({ ...best, along: [...best.along], column });
    best.unexplained = 0;
    for (const candidate of open()) project(candidate, chosen.length - 1);
    for (const [k, byPower] of factors.entries())
      for (const [i, factor] of byPower.entries()) propose(best.powers.with(k, best.powers[k] + i + 1), column, factor);
  }

  // Back from the orthonormal terms to the powers themselves.
  const coefficients = chosen.map(({ product, unexplained }) => product / Math.sqrt(unexplained));
  for (let i = chosen.length - 1; i >= 0; i--) {
    coefficients[i] /= Math.sqrt(chosen[i].unexplained);
    for (let j = 0; j < i; j++) coefficients[j] -= chosen[i].along[j] * coefficients[i];
  }
  return chosen.map(({ powers }, i) => ({ powers, coefficient: coefficients[i] + (i === 0 ? level : 0) }));
}

const times = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value * b[i]);

function dot(a: Float64Array, b: Float64Array, c: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i] * c[i];
  return total;
}
