import * as z from "zod";
import { choice, number, text } from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { AGE, HEADCOUNT, ZERO_RATE } from "./quantities.ts";
import { studySchema } from "./schema.ts";
import { calibrationSchema } from "./schemas/calibration.ts";
import { fittedModels } from "./schemas/models.ts";
import { SNAPSHOT_KIND } from "./snapshot.ts";
import { storedSteeringKeys } from "./steering/schema.ts";
import { BONDS, LINKERS, MODEL_POINTS } from "./tables/kinds.ts";
import { type Columns, isOptional, kindOf, type Row } from "./tables/table.ts";

function list<T>(entry: z.ZodType<T>) {
  return z.array(entry).max(LIMITS.tableRows, `Give at most ${LIMITS.tableRows} entries.`);
}

function rows<C extends Columns>(columns: C) {
  const fields = Object.entries(columns).map(([name, column]) => {
    const kind = kindOf(column);
    const field = typeof kind === "object" ? number(kind) : text(kind === "id" ? "an id" : "a name");
    return [name, isOptional(column) ? field.optional() : field];
  });
  return list(z.strictObject(Object.fromEntries(fields)) as unknown as z.ZodType<Row<C>>);
}

const { assets, liabilities } = studySchema.shape;

/** A study's schema, with the contents of each table in place of its file name. */
export const snapshotSchema = z.strictObject({
  kind: choice([SNAPSHOT_KIND], "Tells a snapshot from a study."),
  ...studySchema.omit({ tables: true, history: true }).shape,
  ...storedSteeringKeys,
  models: fittedModels(),
  calibration: calibrationSchema.optional(),
  curve: z.strictObject({ rates: list(number(ZERO_RATE)) }),
  assets: assets.extend({ bonds: rows(BONDS), linkers: rows(LINKERS).optional() }),
  liabilities: liabilities.extend({
    model_points: rows(MODEL_POINTS),
    mortality: z.strictObject({ first_age: number(AGE), lx: list(number(HEADCOUNT)) }),
  }),
});
