// The indices of `models.indices`. Each is a model of equity under another name.

import type { FactorModel, PathWriter } from "./factor-model.ts";
import type { EquityParameters } from "./models.ts";
import type { Models } from "./parameters.ts";
import type { ScenarioTable } from "./table.ts";

/** Sorted, so that no random number depends on the order of a snapshot's keys. */
export const indexNames = (models: { readonly indices?: object | null }): string[] =>
  Object.keys(models.indices ?? {}).sort();

/** The model of `equity`, of `property` or of a named index. */
export const indexModel = (models: Models, name: string): EquityParameters | undefined =>
  name === "equity" || name === "property" ? models[name] : models.indices?.[name];

const UNREAD: PathWriter = { drawPaths() {}, startFrom() {} };

export class NamedIndex implements FactorModel {
  readonly name: string;
  readonly shocks: number;
  readonly fineShocks?: number;
  readonly outerShocks?: number;
  private readonly asEquity: FactorModel;

  constructor(name: string, asEquity: FactorModel) {
    this.name = name;
    this.shocks = asEquity.shocks;
    this.fineShocks = asEquity.fineShocks;
    this.outerShocks = asEquity.outerShocks;
    this.asEquity = asEquity;
  }

  describe(outer: readonly number[]): Record<string, number> {
    const figures = Object.entries(this.asEquity.describe(outer));
    return Object.fromEntries(figures.map(([key, figure]) => [key.replace("equity", this.name), figure]));
  }

  writerFor(table: ScenarioTable): PathWriter {
    const equity = table.indexPanels.get(this.name);
    return equity ? this.asEquity.writerFor({ ...table, equity }) : UNREAD;
  }
}
