import * as z from "zod";
import type { ModelPoint } from "../../fund/fund.ts";
import { isPolicyFile, MOST_POLICY_ROWS } from "../../fund/policies/policy-file.ts";
import { oneOf } from "../../io/yaml/fields.ts";

/** Model points as a snapshot holds them: a list, or a policy file's columns. */
export function storedPolicies(list: z.ZodType<ModelPoint[]>) {
  const column = z.union([
    z.strictObject({ values: z.array(z.union([z.number(), z.string(), z.null()])), codes: z.string() }),
    z.strictObject({ numbers: z.string(), decimals: z.int().min(0).max(10).optional() }),
    z.strictObject({ texts: z.string() }),
  ]);
  const file = z.strictObject({
    format: z.literal(1),
    rows: z.int().min(1).max(MOST_POLICY_ROWS),
    columns: z.record(z.string(), column),
  });
  return oneOf("Model points: a list, or a policy file.", [list, file], (input) => (isPolicyFile(input) ? file : list));
}
