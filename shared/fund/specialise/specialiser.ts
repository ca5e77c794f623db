import { Untraceable } from "./graph.ts";
import { type LoadedFund, SpecialisedKernel } from "./specialised.ts";

// Compiling a fund's own kernel costs what it then saves on 150,000 to 700,000 paths: both grow with the length of a path.
// So it is compiled after `SHORT_WAIT` paths if `MANY_AHEAD` are expected, and otherwise after `LONG_WAIT`.
export const MANY_AHEAD = 2 ** 20;
const SHORT_WAIT = 2 ** 14;
const LONG_WAIT = 2 ** 22;
/** Fewer paths than this at a time are left to the general kernel, which has nothing to check before it starts. */
const FEWEST_PATHS = 16;

/** Projects a fund's paths from one year: with the general kernel at first, then with its own. Both give the same bits. */
export class Specialiser {
  /** The paths that the fund's own kernel has projected. */
  specialisedPaths = 0;
  /** Why the fund stays with the general kernel, if it does. */
  refusal?: string;
  private readonly fund: LoadedFund;
  private readonly startYear: number;
  private readonly unsettled = new Set<number>();
  private kernel?: SpecialisedKernel;
  /** The paths that the general kernel has projected since the last compilation, and the factor on the next wait. */
  private generalPaths = 0;
  private delay = 1;

  constructor(fund: LoadedFund, startYear: number) {
    this.fund = fund;
    this.startYear = startYear;
  }

  /** Writes the totals of the table's first `paths` paths, whose start is projected already. */
  projectPaths(paths: number, pathsAhead: number): void {
    const { runtime, projection, totals } = this.fund;
    const groups = Math.ceil(paths / runtime.kernel.laneCount());
    const kernel = paths < FEWEST_PATHS ? undefined : this.kernel;
    const changes = kernel?.changes() ?? [];
    if (kernel && changes.length === 0) {
      kernel.projectPaths(groups);
      this.specialisedPaths += paths;
      return;
    }

    for (const word of changes) this.unsettled.add(word);
    runtime.kernel.projectPaths(projection, 0, groups, totals.handle, null);
    if (paths < FEWEST_PATHS) return;
    this.generalPaths += paths;
    if (this.generalPaths >= this.delay * (pathsAhead < MANY_AHEAD ? LONG_WAIT : SHORT_WAIT)) this.compile(groups);
  }

  /** The general kernel has just projected these groups. The new one is kept only if it gives the same totals. */
  compile(groups: number): void {
    const { totals, totalsPerGroup } = this.fund;
    const expected = totals.values.slice(0, groups * totalsPerGroup);
    [this.kernel, this.generalPaths] = [undefined, 0];
    try {
      const kernel = new SpecialisedKernel(this.fund, this.startYear, this.unsettled);
      totals.values.fill(Number.NaN);
      kernel.projectPaths(groups);
      if (expected.every((total, i) => total === totals.values[i])) this.kernel = kernel;
      else this.refusal = "Its totals differ.";
    } catch (error) {
      if (!(error instanceof Untraceable)) throw error;
      this.refusal = error.message;
    }
    totals.values.set(expected);
    // A fund whose shape keeps changing must not keep being compiled.
    this.delay *= this.kernel ? 8 : Number.POSITIVE_INFINITY;
  }
}
