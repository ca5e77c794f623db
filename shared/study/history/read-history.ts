import type { StudyFiles } from "../../io/files.ts";
import { block, isBlock } from "../../io/yaml/fields.ts";
import { validate } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import { openStudy } from "../common/open.ts";
import { headerKeys, tablesSchema } from "../common/schema.ts";
import { type HistoryKeys, historySchema } from "./schema.ts";
import { HistorySeries } from "./series.ts";

/** A file with none of these holds no fund. */
const FUND_KEYS = ["kind", "models", "assets", "liabilities"];

/** The `history` block of a study, or of a file that holds nothing else. Undefined if the file has none. */
export async function openHistory(path: string, files: StudyFiles) {
  const { keys, readContext, diagnostics } = await openStudy(path, files);
  if (!isBlock(keys) || keys.history === undefined) return undefined;
  const alone = FUND_KEYS.every((key) => !(key in keys));

  /** Reads the series, or throws every problem. `curve` is the study's. */
  async function read(curve?: Curve) {
    const { format, name, valuation_date: date } = headerKeys;
    const shape = {
      name: name.optional(),
      valuation_date: date.optional(),
      tables: tablesSchema,
      history: historySchema,
    };
    const schema = block("A history.", { format: format.optional(), ...shape });
    const own = Object.entries(keys as object).filter(([key]) => alone || key in shape);
    const file = validate(schema, Object.fromEntries(own), readContext.report);
    diagnostics.conclude();

    const dialect = {
      decimalMark: file?.tables?.decimal_mark ?? undefined,
      dateOrder: file?.tables?.date_order ?? undefined,
    };
    const until = file?.valuation_date ?? "9999-12-31";
    const history = new HistorySeries({ readContext, diagnostics, ...dialect }, file?.history as HistoryKeys, until);
    if (alone && Object.keys(history.keys).every((key) => key === "replicates"))
      history.refuse([], "There is nothing to fit.", "Add rates, equity, property, hedge_funds, bonds or curve.");
    const compare = await (await import("./compare.ts")).prepareComparisons(history, curve, alone);
    const warnings = diagnostics.conclude();
    return {
      name: file?.name ?? readContext.inputs[0].file,
      compare: compare as NonNullable<typeof compare>,
      inputs: readContext.inputs,
      warnings,
    };
  }
  return { alone, read };
}
