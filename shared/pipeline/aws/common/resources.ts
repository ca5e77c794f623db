// What the API and the events show. Fields may be added, but none may change or go.

import * as z from "zod";
import { CLOSING_COMMANDS } from "./closing-commands.ts";

export const day = z.iso.date("Give a date as YYYY-MM-DD.");
const instant = z.iso.datetime();
export const hash = z.string().regex(/^[0-9a-f]{64}$/, "Give a SHA-256 as 64 hexadecimal digits in lower case.");
export const fundId = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    "Give up to 64 letters, digits, points, - and _, starting with a letter or digit.",
  );
export const settings = z
  .record(z.string(), z.unknown())
  .describe("The command's flags, as in max_paths for --max-paths.");

export const furtherStudies = z
  .array(hash)
  .max(8)
  .optional()
  .describe("For a command that takes several: those after the first.");

export const fromRuns = z
  .array(z.string().regex(/^[\w-]{1,80}$/, "Give the id of a run."))
  .min(1)
  .max(9)
  .optional()
  .describe("Successful runs whose snapshots are taken in place of uploads, one for each study of the command.");

export const curveChoice = z.strictObject({
  country: z.string().min(1).max(100).describe("A name or an ISO code."),
  volatility_adjustment: z.boolean(),
});
export type CurveChoice = z.infer<typeof curveChoice>;

const failure = z.object({ error: z.string(), message: z.string() });
export type Failure = z.infer<typeof failure>;

const dates = z.object({
  positions: day.describe("The study's valuation date."),
  curve: day.nullable().describe("Null if the study's own curve was used."),
  quotes: z.array(day).describe("The dates that the study gives for its market quotes."),
});
export type Dates = z.infer<typeof dates>;

const basis = z
  .enum(["closing", "indicative", "study"])
  .describe(
    "closing: a closing, on positions and a curve of that very date. indicative: any other run on a stored curve. " +
      "study: the study as it was uploaded.",
  );

const figures = z.object({
  own_funds: z.number().nullable().describe("The ratio's numerator: eligible own funds under the standard formula."),
  own_funds_standard_error: z.number().optional().describe("Absent from a record stored without it."),
  currency: z.string().optional().describe("The ISO code of the amounts, if the study states it."),
  reported_unit: z.enum(["units", "thousands", "millions"]).optional().describe("The study's, if it states one."),
  thresholds: z
    .object({ limit: z.number(), alert: z.number(), target: z.number() })
    .partial()
    .optional()
    .describe("The company's own thresholds for its ratio, if the study states any."),
  scr: z.object({ value: z.number(), low: z.number().nullable(), high: z.number().nullable() }).nullable(),
  scr_standard_error: z.number().optional().describe("Of the command standard-formula, whose scr has no low or high."),
  paths: z.int().optional().describe("Of standard-formula with a precision: the paths that it took for each shock."),
  solvency_ratio: z.number().nullable(),
  solvency_ratio_standard_error: z.number().nullable().optional().describe("Absent from a record stored without it."),
  solvency_ratio_basis: z
    .enum(["nested", "standard-formula"])
    .nullable()
    .optional()
    .describe(
      "nested: own funds before the risk margin, over an SCR for market risk only. " +
        "standard-formula: eligible own funds over the standard formula's SCR. If absent, the run's command and settings tell.",
    ),
  ratio_kind: z
    .enum(["nested", "beyond-markets", "standard-formula", "internal-model"])
    .optional()
    .describe("The basis, or beyond-markets for a nested SCR that also covers life or operational risks."),
  inconclusive_checks: z.array(z.string()).optional().describe("The checks that had too few paths to pass or fail."),
  quantiles: z.array(z.object({ probability: z.number(), own_funds: z.number() })).describe("Own funds in a year."),
});
export type Figures = z.infer<typeof figures>;

const usedCurve = z.object({ date: day, hash, ...curveChoice.shape });

const engineBuild = z
  .string()
  .optional()
  .describe("The hash of the build that began the run. Absent until then, and from a record stored without it.");
const registeredAt = instant.optional().describe("In a batch: when the fund's study was registered.");

/** A decision, with who took it and when. */
const decision = z.object({
  by: z.string().describe("The caller's IAM ARN, or the subject of the token."),
  at: instant,
  reason: z.string().nullable(),
});
export type Decision = z.infer<typeof decision>;

/** Where a result stands among those of its fund and date. */
export const standing = z.object({
  superseded: z
    .object({
      cause: z.enum(["curve-withdrawn", "curve-replaced", "other-run"]),
      by: z.string().nullable().describe("The run that stands in its place, if there is one yet."),
    })
    .nullable()
    .describe("Null for the one result of a fund and date that stands, if it is on the curve in force."),
  signed_off: z.boolean().describe("Whether the date's latest sign-off holds this result."),
});
export type Standing = z.infer<typeof standing>;

export const runResource = z.object({
  id: z.string(),
  status: z.enum(["queued", "running", "succeeded", "failed", "cancelled", "timed_out"]),
  attempt: z.int().describe("1, and one more for each resumption."),
  command: z.string(),
  settings,
  study: hash,
  further_studies: furtherStudies,
  from_runs: fromRuns,
  proxy_run: z.string().optional().describe("The latest run that was asked to fit a what-if proxy to this one."),
  between: z
    .object({ opening: z.string(), closing: z.string(), since: day })
    .optional()
    .describe("Of a closing's movement: the signed-off run and its date, and the closing's own run."),
  fund: fundId.nullable(),
  batch: z.string().nullable(),
  basis,
  curve: usedCurve.nullable(),
  registered_at: registeredAt,
  engine_build: engineBuild,
  name: z.string().nullable(),
  dates: dates.nullable().describe("Null until the study is read."),
  created_at: instant,
  ended_at: instant.nullable(),
  failure: failure.nullable(),
  figures: figures.nullable().describe("Null unless the run succeeded."),
  warnings: z.array(z.string()).describe("The first ten. result.json has them all."),
});
export type RunResource = z.infer<typeof runResource>;

export const followedRun = runResource.extend({
  progress: z.object({ round: z.int(), label: z.string(), done: z.int(), tasks: z.int() }).nullable(),
  rounds: z
    .array(
      z.object({
        round: z.int(),
        label: z.string(),
        paths: z.int(),
        scr: z
          .object({ value: z.number(), low: z.number(), high: z.number() })
          .optional()
          .describe("The SCR and its 95% interval as the round began, once the adaptive method has one."),
      }),
    )
    .describe("Those begun so far. The interval after the last is in figures."),
  ...standing.partial().shape,
});
export type FollowedRun = z.infer<typeof followedRun>;

/** Says what a figure is a figure of, wherever one is shown. */
export const provenance = z.object({ run: z.string(), basis, dates });

export const historyEntry = provenance.extend({
  date: day.describe("The date of the stored curve, or else of the positions."),
  command: z.string(),
  curve: usedCurve.nullable(),
  created_at: instant,
  registered_at: registeredAt,
  engine_build: engineBuild,
  ...figures.shape,
});
export type HistoryEntry = z.infer<typeof historyEntry>;

export const rankedEntry = historyEntry.extend(standing.shape);
export type RankedEntry = z.infer<typeof rankedEntry>;

export const signOffResource = decision.extend({
  date: day,
  version: z.int().describe("1, and one more for each sign-off that replaces it. The latest holds."),
  curve_hash: hash,
  funds: z.array(
    z.object({ fund: fundId, run: z.string(), engine_build: engineBuild, figures: figures.omit({ quantiles: true }) }),
  ),
  left_out: z.array(fundId).describe("The funds that were registered then, and are not in it."),
});
export type SignOff = z.infer<typeof signOffResource>;

export const dateFigures = z.object({
  date: day,
  curve_hash: hash.nullable().describe("Of the curve in force."),
  sign_off: signOffResource.nullable().describe("The latest. Its figures are the ones to file."),
  funds: z.array(
    z.object({
      fund: fundId,
      result: rankedEntry.omit({ quantiles: true }).nullable().describe("The best so far, whether signed off or not."),
      obstacle: z.string().nullable().describe("Why that result cannot be signed off. Null if it can."),
    }),
  ),
});
export type DateFigures = z.infer<typeof dateFigures>;

export const auditEntry = z.object({
  at: instant,
  by: decision.shape.by,
  action: z.string().describe("The route's operationId."),
  request: z.string().describe("The request's id, as in the logs."),
  given: z.string().describe("Its parameters and body as JSON, cut at 4,000 characters."),
  outcome: z.enum(["done", "refused", "unknown"]).describe("unknown: it is under way, or it broke off."),
  detail: z.string().nullable().describe("The id of what it made or changed, or why it was refused."),
});
export type AuditEntry = z.infer<typeof auditEntry>;

export const closingCommand = z.enum(CLOSING_COMMANDS, `Give ${CLOSING_COMMANDS.join(" or ")}.`);

export const fundResource = z.object({
  id: fundId,
  name: z.string(),
  study: hash,
  command: closingCommand.optional().describe("What its closings run. A record stored without it means run."),
  settings,
  curve: z.object(curveChoice.shape),
  rerun: z.boolean().describe("Whether the fund is run on each new curve."),
  dates,
  warnings: z.array(z.string()),
  registered_at: instant,
  calibration: z
    .object({ curve: usedCurve, snapshot_hash: hash, warnings: z.array(z.string()) })
    .nullable()
    .describe("The calibration on the latest curve since the fund was registered."),
});
export type FundResource = z.infer<typeof fundResource>;

export const curveResource = z.object({
  date: day,
  hash: hash.describe("Of the published values, however they were packed."),
  file: z.string(),
  received_at: instant,
});
export type CurveResource = z.infer<typeof curveResource>;

export const curveStatus = z
  .enum(["in-force", "replaced", "withdrawn"])
  .describe("A date has at most one curve in force: the one that a closing takes unless it names another.");
export const listedCurve = curveResource.extend({ status: curveStatus, withdrawn: decision.nullable() });
export type ListedCurve = z.infer<typeof listedCurve>;

export const batchResource = z.object({
  id: z.string(),
  kind: z.enum(["closing", "curve"]),
  date: day,
  curve_hash: hash.nullable(),
  fund: fundId.optional().describe("The only fund of a closing that the arrival of its positions started."),
  movement: z.boolean().optional().describe("True if the closing ends with each fund's movement."),
  status: z
    .enum(["queued", "waiting", "running", "succeeded", "failed", "cancelled", "timed_out"])
    .describe("waiting: for the date's curve. failed: at least one fund did."),
  created_at: instant,
  ended_at: instant.nullable(),
  failure: failure.nullable(),
});
export type BatchResource = z.infer<typeof batchResource>;

export const batchReport = batchResource.extend({
  funds: z.array(
    z.object({
      fund: fundId,
      status: z.enum([...runResource.shape.status.options, "recalibrated", "skipped"]),
      run: z.string().nullable(),
      basis: basis.nullable(),
      dates: dates.nullable(),
      figures: figures.omit({ quantiles: true }).nullable(),
      reason: z.string().nullable().describe("Why the fund failed or was skipped."),
      movement: z
        .object({ run: z.string(), status: runResource.shape.status, since: day })
        .nullable()
        .optional()
        .describe("If asked for. Null until the fund has closed, and if it is indicative or was never signed off."),
    }),
  ),
});
export type BatchReport = z.infer<typeof batchReport>;

export const UNDER_WAY = ["queued", "waiting", "running"];
export const hasEnded = ({ status }: { readonly status: string }): boolean => !UNDER_WAY.includes(status);

export function describeSupersession({ cause, by }: NonNullable<Standing["superseded"]>): string {
  const why = { "curve-withdrawn": ": its curve is withdrawn", "curve-replaced": ": its curve was replaced" };
  return `superseded${by ? ` by ${by}` : ""}${cause === "other-run" ? "" : why[cause]}`;
}
