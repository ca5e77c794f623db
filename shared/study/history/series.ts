import type { Path } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import type { Source } from "../../io/read-context.ts";
import { isFitted, rounded } from "../../scenarios/estimation/estimate.ts";
import { INDICES, type IndexName, type SeriesName, STEPS, type Step } from "../../scenarios/estimation/fits.ts";
import { reducePortfolio } from "../../scenarios/estimation/portfolio.ts";
import { inSteps, type Observation, type Stepped, stepOf } from "../../scenarios/estimation/steps.ts";
import { readColumns, readObservations, unitIn } from "./observations.ts";
import type { HistoryKeys } from "./schema.ts";

const LEAST_STEPS = 10;
/** Years of history under which a fit is refused, and under which it is warned about. */
const YEARS = { least: 1, usual: 5 };
/** Steps left out get a warning from this share on. */
const MANY_LEFT_OUT = 0.02;

/** The series of a `history` block, each read once. A method gives null once its faults are reported. */
export class HistorySeries {
  readonly source: Source;
  readonly keys: HistoryKeys;
  private readonly until: string;
  private readonly read = new Map<SeriesName, Observation[] | null>();
  private readonly cut = new Map<SeriesName, Stepped | null>();

  constructor(source: Source, keys: HistoryKeys, until: string) {
    this.source = source;
    this.keys = keys;
    this.until = until;
  }

  /** `path` is within the block. */
  refuse(path: Path, message: string, remedy: string): null {
    this.source.readContext.report(["history", ...path], { message, remedy });
    return null;
  }

  warn(path: Path, message: string, remedy: string): void {
    this.source.readContext.report(["history", ...path], { message, remedy, warning: true });
  }

  /** The keys of a series that has a file. */
  tableOf<Name extends SeriesName>(name: Name) {
    const keys = this.keys[name];
    return keys && "file" in keys ? (keys as Extract<HistoryKeys[Name], { file: string }>) : undefined;
  }

  /** Whether there are several series, whose dates a copula or a correlation may match. */
  private get paired(): boolean {
    return (["rates", ...INDICES] as const).filter((name) => this.tableOf(name)).length > 1;
  }

  wasRead(name: SeriesName): boolean {
    return this.read.has(name);
  }

  async observations(name: SeriesName): Promise<Observation[] | null> {
    if (!this.read.has(name)) this.read.set(name, await this.open(name));
    return this.read.get(name) ?? null;
  }

  private async open(name: SeriesName): Promise<Observation[] | null> {
    const { source, until } = this;
    const keys = this.tableOf(name);
    if (!keys) throw new TypeError(`history.${name} has no file.`);
    if (name === "rates" && !unitIn(keys))
      return this.refuse([name, "unit"], "The key is missing.", "Give bp, percent or decimal.");
    return source.readContext.open(["history", name, "file"], keys.file, LIMITS.tableBytes, (bytes, file) =>
      "holdings" in keys
        ? this.portfolio(name as IndexName, bytes, file)
        : readObservations(bytes, file, { ...keys, paired: this.paired }, until, source),
    );
  }

  private portfolio(name: IndexName, bytes: Uint8Array, file: string): Observation[] | null {
    const keys = this.keys[name] as Extract<HistoryKeys[IndexName], { holdings: object }>;
    const columns = Object.keys(keys.holdings);
    if (columns.length === 0)
      return this.refuse([name, "holdings"], "No share is held.", "Give a number for each column.");
    const prices = readColumns(bytes, file, { ...keys, paired: this.paired }, columns, this.until, this.source);
    if (!prices) return null;
    const unquoted = columns.filter((_, k) => prices[k].length < 2);
    for (const column of unquoted)
      this.refuse([name, "holdings", column], "The share has under two prices.", "Give its prices, or remove it.");
    if (unquoted.length > 0) return null;
    const holdings = columns.map((column, k) => ({ shares: keys.holdings[column], prices: prices[k] }));
    const index = reducePortfolio(holdings, keys.reduction);
    return isFitted(index) ? index : this.refuse([name], index.reason, "Fill the gap, or start after it with from.");
  }

  async steps(name: SeriesName): Promise<Stepped | null> {
    if (!this.cut.has(name)) {
      const series = await this.observations(name);
      this.cut.set(name, series && this.inSteps(name, series, this.tableOf(name)?.step));
    }
    return this.cut.get(name) ?? null;
  }

  /** Enough changes over one step to fit a model to. */
  inSteps(name: SeriesName | "dependence", series: readonly Observation[], wanted?: Step): Stepped | null {
    const [longer, shared] = ["Give a longer history", name === "dependence" ? " that all the series have" : ""];
    if (series.length <= LEAST_STEPS) {
      const message = `The history is too short: it has ${series.length} dates${shared}.`;
      return this.refuse([name], message, `Give over ${LEAST_STEPS}, between from and the valuation date.`);
    }
    const own = stepOf(series);
    if (wanted && own && STEPS.indexOf(own) > STEPS.indexOf(wanted))
      return this.refuse([name, "step"], `The dates${shared} are a ${own} apart.`, `Give ${own} or a longer step.`);
    const stepped = inSteps(series, wanted);
    if (!isFitted(stepped))
      return this.refuse(
        [name],
        stepped.reason,
        "Set step to a longer period, or set from to where the dates become regular.",
      );

    const { step, steps_per_year: perYear, observations, left_out: leftOut } = stepped.span;
    const years = observations / perYear;
    const length = `${observations} steps of a ${step}, or ${rounded(years)} years`;
    if (observations < LEAST_STEPS || years < YEARS.least) {
      const remedy = `${longer}: at least ${LEAST_STEPS} steps and ${YEARS.least} year.`;
      return this.refuse([name], `The history is too short: it has ${length}.`, remedy);
    }
    if (years < YEARS.usual)
      this.warn([name], `The history has only ${length}.`, `${longer}, or read the standard errors.`);
    if (leftOut > 1 + MANY_LEFT_OUT * observations) {
      const message = `${leftOut} of the ${observations + leftOut} intervals are not a ${step}, and are left out.`;
      this.warn([name], message, "Fill the gaps, or set step to a longer period.");
    }
    return stepped;
  }
}
