import type * as z from "zod";
import { block, number } from "../io/yaml/fields.ts";
import type { Draft } from "../io/yaml/validate.ts";
import { allocationSchema } from "./allocation/schema.ts";
import { boardKeys } from "./board/schema.ts";
import * as q from "./common/quantities.ts";
import { headerKeys, tablesSchema } from "./common/schema.ts";
import { curveSchema } from "./curve/schema.ts";
import { controlTotals, fundKeys } from "./fund/schema.ts";
import { historySchema } from "./history/schema.ts";
import { studyModels } from "./models/schema.ts";
import { periodSchema } from "./period/schema.ts";
import { planSchema } from "./plan/schema.ts";
import { realWorld } from "./real-world/schema.ts";
import { sensitivitySchema } from "./sensitivity/schema.ts";
import { simulationSchema } from "./simulation/schema.ts";
import { standardFormulaSchema } from "./standard-formula/schema.ts";
import { taxSchema } from "./tax/schema.ts";

export const studySchema = block("A savings fund, its market and its models, on one valuation date.", {
  ...headerKeys,
  horizon: number(q.HORIZON, "Years projected."),
  curve: curveSchema,
  models: studyModels,
  history: historySchema.optional(),
  real_world: realWorld.prefault({}),
  ...fundKeys,
  tax: taxSchema,
  standard_formula: standardFormulaSchema.optional(),
  control_totals: controlTotals.optional(),
  simulation: simulationSchema.describe("Defaults for the command's flags.").prefault({}),
  sensitivity: sensitivitySchema.optional(),
  allocation: allocationSchema.optional(),
  plan: planSchema.optional(),
  period: periodSchema.optional(),
  ...boardKeys,
  tables: tablesSchema,
});

export type DraftStudy = NonNullable<Draft<z.output<typeof studySchema>>>;
