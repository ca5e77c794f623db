import * as z from "zod";
import { refuse } from "../../io/diagnostics.ts";
import type { StudyFiles } from "../../io/files.ts";
import { LIMITS } from "../../io/limits.ts";

const numbers = z.array(z.number());

/** What `estimate` needs of a stored result. */
const storedProxy = z
  .object({
    kind: z.literal("nestcap-result"),
    format: z.literal(1),
    name: z.string(),
    valuation_date: z.string(),
    own_funds: z.object({ value: z.number() }),
    scr: z.object({
      value: z.number(),
      errors: z.object({ opening: z.number(), outer: z.number(), inner: z.number() }),
    }),
    solvency_ratio: z.number().nullable(),
    risks: z.object({ covered: z.array(z.object({ name: z.string() })) }).optional(),
    checks: z.array(z.object({ passed: z.boolean() })),
    proxy: z.object({
      variables: z.array(
        z.object({
          name: z.string(),
          median: z.number(),
          scale: z.number().positive(),
          range: z.tuple([z.number(), z.number()]),
        }),
      ),
      terms: z.array(z.object({ coefficient: z.number(), powers: z.array(z.int().min(0).max(99)) })),
      domain: z.object({ moments: z.array(numbers), reach: z.number() }),
      validation: z.object({ rms_error: z.number(), passed: z.boolean() }),
    }),
  })
  .refine(({ proxy: { variables, terms, domain } }) =>
    [domain.moments, ...domain.moments, ...terms.map(({ powers }) => powers)].every(
      ({ length }) => length === variables.length,
    ),
  );

/** Reads the `result.json` of a run by `lsmc`. */
export async function readProxy(file: string, files: StudyFiles) {
  const text = new TextDecoder().decode(await files.read(file, LIMITS.snapshotBytes));
  const remedy = "Give the result.json that nestcap run --method lsmc --out wrote.";
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    refuse({ file }, "The file is not JSON.", remedy);
  }
  const { data, error } = storedProxy.safeParse(stored);
  if (!data) {
    const [{ path }] = error.issues;
    if (path[0] === "format")
      refuse({ file }, "The result is in a format that this version does not read.", "Please upgrade nestcap.");
    refuse({ file, key: path.join(".") }, "The file holds no proxy, or a damaged one.", remedy);
  }
  if (!data.checks.every(({ passed }) => passed))
    refuse({ file }, "That run failed a check.", "Find the cause, and run it again.");
  if (!data.proxy.validation.passed)
    refuse({ file }, "That proxy failed its validation.", "Run it again with more outer scenarios or inner paths.");
  return data;
}
