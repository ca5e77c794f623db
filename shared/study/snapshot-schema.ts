import * as z from "zod";
import type { Annuity, Bond, Linker, ModelPoint } from "../fund/fund.ts";
import { LIMITS } from "../io/limits.ts";
import { type Fields, type Layout, valueSchema } from "../io/tables/mapping/layout.ts";
import { choice, number } from "../io/yaml/fields.ts";
import { AGE, AMOUNT, HEADCOUNT, RATE, ZERO_RATE } from "./common/quantities.ts";
import { SNAPSHOT_KIND } from "./common/snapshot.ts";
import { ANNUITIES, ANNUITY, BOND, BONDS, LINKER, LINKERS, MODEL_POINT, MODEL_POINTS } from "./fund/layouts.ts";
import { lapseLaw, lapseRates, rateOption, statedHolding } from "./fund/schema.ts";
import { calibrationSchema } from "./models/calibration-schema.ts";
import { fittedModels } from "./models/schema.ts";
import { studySchema } from "./schema.ts";
import { storedSteeringKeys } from "./sensitivity/schema.ts";

function list<T>(entry: z.ZodType<T>) {
  return z.array(entry).max(LIMITS.tableRows, `Give at most ${LIMITS.tableRows} entries.`);
}

function rows<Line>(fields: Fields, { required }: Pick<Layout, "required">) {
  const shape = Object.entries(fields).map(([name, kind]) => {
    const value = valueSchema(kind);
    return [name, required.includes(name) ? value : value.optional()];
  });
  return list(z.strictObject(Object.fromEntries(shape)) as unknown as z.ZodType<Line>);
}

const amount = number(AMOUNT);
const lots = list(z.strictObject({ market_value: amount, book_value: amount }));
const holding = statedHolding("holding").extend({ lots: lots.optional() }).optional();
const options = z.array(rateOption.unwrap().omit({ premium: true }).extend({ notional: amount, book_value: amount }));
const survivors = z.strictObject({ first_age: number(AGE), lx: list(number(HEADCOUNT)) });
const rates = list(number(ZERO_RATE));

const { assets, liabilities, tax } = studySchema.shape;

/** A study's schema, with the contents of each table in place of its file name. */
export const snapshotSchema = z.strictObject({
  kind: choice([SNAPSHOT_KIND], "Tells a snapshot from a study."),
  ...studySchema.omit({ tables: true, control_totals: true, history: true }).shape,
  ...storedSteeringKeys,
  models: fittedModels(),
  calibration: calibrationSchema.optional(),
  curve: z.strictObject({ rates, basic_rates: rates.optional(), ufr: number(RATE).optional() }),
  assets: assets.extend({
    bonds: rows<Bond>(BOND, BONDS),
    linkers: rows<Linker>(LINKER, LINKERS).optional(),
    equity: holding,
    property: holding,
    caps: options.prefault([]),
    floors: options.optional(),
  }),
  liabilities: liabilities.extend({
    model_points: rows<ModelPoint>(MODEL_POINT, MODEL_POINTS),
    annuities: rows<Annuity>(ANNUITY, ANNUITIES).optional(),
    mortality: survivors,
    mortality_tables: z.record(z.string(), survivors).optional(),
    structural_lapse: lapseRates,
    dynamic_lapse: lapseLaw,
  }),
  // A snapshot without this key means `gross`. It takes no default, so that it keeps its figures and its hash.
  tax: tax.extend({ capitalisation_reserve: tax.shape.capitalisation_reserve.unwrap().optional() }),
});
