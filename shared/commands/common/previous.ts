// The last closing, which a report's first page compares with. It is taken from a result that any version stored.

import * as z from "zod";
import { allRisksOf } from "../../capital/solvency/company-risks.ts";
import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import { InputError } from "../../errors.ts";
import { refuse } from "../../io/diagnostics.ts";
import type { StudyFiles } from "../../io/files.ts";
import { sha256 } from "../../io/hash.ts";
import { LIMITS } from "../../io/limits.ts";
import { closingIn, type StoredResult } from "../../report/board/closing.ts";
import { ratioKindOf, ratioNamed } from "../../report/ratio-names.ts";
import type { LastClosing } from "../../report/result.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import type { Job } from "./job.ts";

const HEADER = z.object({
  kind: z.literal("nestcap-result"),
  format: z.int(),
  command: z.string(),
  name: z.string(),
  valuation_date: z.iso.date(),
  snapshot_hash: z.string(),
  currency: z.string().optional(),
  reported_unit: z.string().optional(),
  checks: z.array(z.object({ passed: z.boolean() })).default([]),
});
const RATIO = z.object({ value: z.number(), standard_error: z.number().min(0) }).nullable();
const FIGURES = z.object({
  regime: z.string().optional(),
  own_funds: z.number(),
  scr: z.number(),
  solvency_ratio: RATIO,
  mcr: z.number().optional(),
  mcr_ratio: RATIO.optional(),
});

const GIVE_A_RESULT = "Give the folder that --out wrote for the last closing, or its result.json.";

function parsed(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** A result that an earlier version stored does not repeat its currency, which its snapshot holds. Undefined if that is lost. */
async function currencyOf(result: z.infer<typeof HEADER>, file: string, files: StudyFiles) {
  if (result.currency) return result.currency;
  const bytes = await files.read(files.resolve(file, "snapshot.json"), LIMITS.snapshotBytes).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!bytes || sha256(bytes) !== result.snapshot_hash) return undefined;
  return (parsed(bytes) as Snapshot | undefined)?.standard_formula?.currency ?? DEFAULT_CURRENCY;
}

function kindOf({ command, settings: { scr } }: Job, snapshot: Snapshot) {
  const basis = scr ?? (command === "run" ? "nested" : "standard-formula");
  if (basis === "none") return {};
  const risks = basis === "nested" ? allRisksOf(snapshot) : undefined;
  return { basis, kind: ratioKindOf({ solvency_ratio_basis: basis, risks }) };
}

/** The figures of the result at `path`, or in that folder. Throws an `InputError` if they cannot be set beside the job's. */
export async function lastClosing(job: Job, snapshot: Snapshot, path: string, files: StudyFiles): Promise<LastClosing> {
  const file = /\.json$/i.test(path) ? path : files.resolve(`${path}/.`, "result.json");
  const stored = parsed(await files.read(file, LIMITS.snapshotBytes));
  const result = HEADER.safeParse(stored).data;
  if (!result) refuse({ file }, "The file holds no result of nestcap.", GIVE_A_RESULT);
  if (result.format > job.format)
    refuse(
      { file },
      `The result is in format ${result.format}, and this version reads ${job.format}.`,
      "Please upgrade nestcap.",
    );
  if (result.valuation_date > job.valuation_date) {
    const message = `The last closing, of ${result.valuation_date}, is later than this one, of ${job.valuation_date}.`;
    refuse({ file, key: "valuation_date" }, message, "Give an earlier closing.");
  }
  if (result.checks.some(({ passed }) => !passed))
    refuse({ file, key: "checks" }, "The last closing failed a check.", "Give a result whose figures can be used.");

  const { basis, kind } = kindOf(job, snapshot);
  const figures = closingIn(stored as StoredResult, basis);
  if (!kind) refuse({ file }, "With no SCR there is no ratio to compare.", "Ask for an SCR, or give no last closing.");
  if (!figures)
    refuse({ file }, "The last closing has no solvency ratio.", "Give a result of run or standard-formula.");
  const checked = FIGURES.safeParse(figures).data;
  if (!checked) refuse({ file }, "The last closing's figures are damaged.", GIVE_A_RESULT);
  if (figures.ratio_kind !== kind) {
    const message = `The last closing has the ${ratioNamed(figures.ratio_kind)}, and this one the ${ratioNamed(kind)}.`;
    refuse({ file }, message, "Run the last closing's study as this one is run, and give that result.");
  }

  const [was, is] = [await currencyOf(result, file, files), job.currency ?? DEFAULT_CURRENCY];
  if (was === undefined && job.currency !== undefined)
    refuse(
      { file },
      "The last closing's currency cannot be told.",
      "Put back the snapshot.json that was stored with it.",
    );
  if (was !== undefined && was !== is)
    refuse({ file }, `The last closing is in ${was}, and this one in ${is}.`, "Give both closings in one currency.");
  const [unitThen, unitNow] = [result.reported_unit ?? "units", job.reported_unit ?? "units"];
  if (unitThen !== unitNow) {
    const message = `The last closing's amounts are in ${unitThen}, and this one's in ${unitNow}.`;
    refuse({ file, key: "reported_unit" }, message, "Give both studies the same unit, and run the earlier one again.");
  }
  const { name, valuation_date, snapshot_hash } = result;
  return { name, valuation_date, snapshot_hash, ratio_kind: kind, ...checked };
}
