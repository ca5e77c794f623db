import * as z from "zod";
import { choice } from "../io/yaml/fields.ts";
import { storedAssets } from "./assets/schema.ts";
import { SNAPSHOT_KIND } from "./common/snapshot.ts";
import { storedCurve } from "./curve/schema.ts";
import { storedLiabilities } from "./liabilities/schema.ts";
import { calibrationSchema, fittedModels } from "./models/schema.ts";
import { storedPlan, yearsElapsed } from "./plan/schema.ts";
import { storedRealWorld } from "./real-world/schema.ts";
import { studySchema } from "./schema.ts";
import { storedTax } from "./tax/schema.ts";

/** A study's schema, with the contents of each table in place of its file name. */
export const snapshotSchema = z.strictObject({
  kind: choice([SNAPSHOT_KIND], "Tells a snapshot from a study."),
  ...studySchema.omit({ tables: true, control_totals: true, history: true }).shape,
  models: fittedModels(),
  calibration: calibrationSchema.optional(),
  curve: storedCurve(),
  assets: storedAssets(),
  liabilities: storedLiabilities(),
  real_world: storedRealWorld(),
  tax: storedTax(),
  plan: storedPlan.optional(),
  years_elapsed: yearsElapsed.optional(),
});
