import * as z from "zod";
import type { ModelPoint } from "../../fund/fund.ts";
import { isPolicyFile, MOST_POLICY_ROWS } from "../../fund/policies/policy-file.ts";
import { isBlock, oneOf } from "../../io/yaml/fields.ts";

/** Model points as a snapshot holds them: a list, or a policy file's columns. */
export function storedPolicies(list: z.ZodType<ModelPoint[]>) {
  const coded = z.strictObject({ values: z.array(z.union([z.number(), z.string(), z.null()])), codes: z.string() });
  const numbers = z.strictObject({ numbers: z.string(), decimals: z.int().min(0).max(10).optional() });
  const texts = z.strictObject({ texts: z.string() });
  const column = oneOf("A column of a policy file.", [coded, numbers, texts], (input) =>
    isBlock(input) && "values" in input ? coded : isBlock(input) && "texts" in input ? texts : numbers,
  );
  const file = z.strictObject({
    format: z.literal(1),
    rows: z.int().min(1).max(MOST_POLICY_ROWS),
    columns: z.record(z.string(), column),
  });
  return oneOf("Model points: a list, or a policy file.", [list, file], (input) => (isPolicyFile(input) ? file : list));
}
