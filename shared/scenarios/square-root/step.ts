import { chiSquareOfScore } from "../../numerics/chi-square.ts";
import type { PathShocks } from "../factor-model.ts";
import type { SquareRootLaw } from "../short-rate/dynamics.ts";
import type { Panel } from "../table.ts";

/** Standard normals a year. The first carries nearly all of the move. */
export const normalsPerStep = ({ freedom }: SquareRootLaw): number => (freedom >= 1 ? 2 : 3);

/**
 * A year of a square-root process π, drawn from its exact law whether or not Feller's condition holds. With the law's
 * scale c, freedom n and kept share k:
 *
 *     n ≥ 1:   r = √(kπ),             x = r + √c·Z,      π′ = x² + c·χ²(n − 1)
 *     n < 1:   r = √(kπ − c·χ²(2))⁺,  x = r + √c·Z,      π′ = x² + c·χ²(n + 1) if r > 0, and else c·χ²(n)
 *
 * A noncentral chi-square is a Poisson mixture of central ones, and the second line waits for the first arrival.
 * No draw depends on π, so all outer scenarios share them. `loop.ts` does the rest.
 */
export class SquareRootStep {
  /** Of the panel of draws. */
  readonly columns: number;
  /** k */
  readonly kept: number;
  protected readonly scale: number;
  private readonly freedom: number;
  /** Z and the chi-square's normal are a turn of the first two normals, by each one's share of the variance at π = `usual`. */
  private readonly cosine: number;
  private readonly sine: number;
  private readonly chiSquares: readonly ((score: number) => number)[];

  constructor({ scale, freedom, kept }: SquareRootLaw, usual: number) {
    const degrees = freedom >= 1 ? [freedom - 1] : [freedom, 2, freedom + 1];
    this.columns = 1 + degrees.length;
    this.kept = kept;
    this.scale = scale;
    this.freedom = freedom;
    const angle = Math.atan2(Math.sqrt(scale * degrees[0]), Math.sqrt(2 * kept * usual));
    this.cosine = Math.cos(angle);
    this.sine = Math.sin(angle);
    this.chiSquares = degrees.map((count) => chiSquareOfScore(count));
  }

  /** E[π′] */
  meanAfter(start: number): number {
    return this.kept * start + this.scale * this.freedom;
  }

  /** π′ on one path, from its three normals. */
  after(start: number, first: number, second: number, third: number): number {
    const { scale, cosine, sine, chiSquares } = this;
    const score = sine * first - cosine * second;
    const waits = chiSquares.length > 1;
    const carried = this.kept * start - (waits ? scale * chiSquares[1](third) : 0);
    if (waits && carried <= 0) return scale * chiSquares[0](first);
    const moved = Math.sqrt(carried) + Math.sqrt(scale) * (cosine * first + sine * second);
    return moved * moved + scale * chiSquares[waits ? 2 : 0](score);
  }

  /** Writes √c·Z and c times each chi-square, for every path and year. */
  drawPaths({ paths, startYear, years, series: [first, second, third] }: PathShocks, draws: Panel): void {
    const { scale, cosine, sine, columns } = this;
    const [fresh, wait, revived] = this.chiSquares;
    const deviation = Math.sqrt(scale);
    const { paths: cells, step } = draws;
    for (let path = 0; path < paths; path++) {
      let at = draws.pathStart(path) + draws.rowStart[startYear + 1] * step;
      for (let i = path * years; i < (path + 1) * years; i++, at += columns * step) {
        const score = sine * first[i] - cosine * second[i];
        cells[at] = deviation * (cosine * first[i] + sine * second[i]);
        // With n < 1 this chi-square is the whole move of a path that falls to 0, so it takes the correlated normal.
        cells[at + step] = scale * fresh(columns === 2 ? score : first[i]);
        if (columns === 2) continue;
        cells[at + 2 * step] = scale * wait(third[i]);
        cells[at + 3 * step] = scale * revived(score);
      }
    }
  }
}
