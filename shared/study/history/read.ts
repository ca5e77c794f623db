import { keyOf, type Path } from "../../io/diagnostics.ts";
import { judge, type Quantity } from "../../io/quantity.ts";
import type { Source } from "../../io/read-context.ts";
import {
  type Estimated,
  estimateCorrelation,
  estimateVolatility,
  type Yearly,
  yearEndsOf,
  yearlyChanges,
} from "../../scenarios/calibration/history.ts";
import type { ParameterEstimate } from "../../scenarios/calibration/record.ts";
import { rateDescriptor } from "../../scenarios/models.ts";
import type { Models } from "../../scenarios/parameters.ts";
import { PRICE_VOLATILITY, SIGNED_SHARE } from "../common/quantities.ts";
import type { HistorySeries } from "./series.ts";

export { readObservations } from "./observations.ts";
export { bondFitter } from "./prices.ts";
export { dependenceData, rateData, returnData } from "./samples.ts";
export { HistorySeries } from "./series.ts";

const FACTORS = ["rates", "equity", "property"] as const;
type Factor = (typeof FACTORS)[number];

/** Yearly returns under which an estimate is refused, and under which it is warned about. */
const TOO_FEW = 5;
const FEW = 10;

/** Estimates the parameters whose value is the word `history`. Each method gives null once its faults are reported. */
export class History {
  readonly estimates: ParameterEstimate[] = [];
  private readonly source: Source;
  private readonly series: HistorySeries;

  constructor(series: HistorySeries) {
    this.source = series.source;
    this.series = series;
  }

  private async yearEnds(factor: Factor, path: Path): Promise<Yearly | null> {
    if (!this.series.tableOf(factor)) {
      const remedy = `Add history.${factor} with a file, or give a number.`;
      return this.refuse(path, `It needs the history of ${factor}.`, remedy);
    }
    const observations = await this.series.observations(factor);
    return observations && yearEndsOf(observations);
  }

  private refuse(path: Path, message: string, remedy: string): null {
    this.source.readContext.report(path, { message, remedy });
    return null;
  }

  private accept(path: Path, years: number, quantity: Quantity, estimate: () => Estimated): number | null {
    const message = `The history gives ${years} returns from one year-end to the next.`;
    if (years < TOO_FEW)
      return this.refuse(path, message, `Give at least ${TOO_FEW}, with values near each 31 December.`);
    const found = estimate();
    if (Number.isNaN(found.value)) return this.refuse(path, "A series never moves.", "Check its column in history.");
    const odd = judge(found.value, quantity);
    const { report } = this.source.readContext;
    if (odd) report(path, { ...odd, remedy: "Check that the history is that of an index, with no break." });
    if (years < FEW) report(path, { message, remedy: "The estimate is rough: see its interval.", warning: true });
    this.estimates.push({ key: keyOf(path), ...found });
    return found.value;
  }

  async volatility(asset: "equity" | "property"): Promise<number | null> {
    const path = ["models", asset, "volatility"];
    const index = await this.yearEnds(asset, path);
    const returns = index && yearlyChanges(index, (opening, closing) => Math.log(closing / opening));
    return returns && this.accept(path, returns.size, PRICE_VOLATILITY, () => estimateVolatility(returns));
  }

  /** The shocks that the models correlate: the change in the one-year rate, and log returns in excess of that rate. */
  private async shocks(factor: Factor, rate: Yearly, model: Models["rates"], path: Path): Promise<Yearly | null> {
    if (factor !== "rates") {
      const index = await this.yearEnds(factor, path);
      const excess = (opening: number, closing: number, year: number) => {
        const earned = rate.get(year - 1);
        return earned === undefined ? undefined : Math.log(closing / opening / (1 + earned));
      };
      return index && yearlyChanges(index, excess);
    }
    const shift = rateDescriptor(model).forwardShift?.(model, 1);
    if (shift === undefined) return yearlyChanges(rate, (opening, closing) => closing - opening);
    const under = [...rate].find(([, value]) => value + shift <= 0);
    if (under)
      return this.refuse(path, `The rate of ${under[0]} is under minus the model's shift.`, "Raise the shift.");
    return yearlyChanges(rate, (opening, closing) => Math.log((closing + shift) / (opening + shift)));
  }

  async correlation(pair: string, model: Models["rates"]): Promise<number | null> {
    const path = ["models", "dependence", "correlations", pair];
    const factors = FACTORS.filter((factor) => pair.split("/").includes(factor));
    if (/inflation|credit/.test(pair))
      return this.refuse(path, "History gives the correlations of rates, equity and property only.", "Give a number.");
    // The check of the correlations names a pair that is none.
    if (factors.length !== 2) return null;
    const rate = await this.yearEnds("rates", path);
    const first = rate && (await this.shocks(factors[0], rate, model, path));
    const second = rate && (await this.shocks(factors[1], rate, model, path));
    if (!first || !second) return null;
    const years = [...first.keys()].filter((year) => second.has(year)).length;
    return this.accept(path, years, SIGNED_SHARE, () => estimateCorrelation(first, second));
  }

  /** Warns about each series that nothing asks for. */
  reportUnused(): void {
    const { series } = this;
    const { dependence, bonds = {} } = series.keys;
    for (const name of [...FACTORS, "hedge_funds"] as const) {
      const keys = series.tableOf(name);
      const joined = dependence && (dependence.between?.includes(name) ?? true);
      const held = name === "rates" && Object.values(bonds).includes("history");
      if (!keys || keys.fit || keys.use || joined || held || series.wasRead(name)) continue;
      const remedy = "Add fit or use, write history in place of a volatility or a correlation, or remove it.";
      series.warn([name], "The series has no effect.", remedy);
    }
  }
}
