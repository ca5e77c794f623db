// The HTTP API. The gateway's routes, the handlers' checks, the client and the OpenAPI file all come from this table.

import * as z from "zod";
import { describeSettings } from "../../../commands/common/check-settings.ts";
import type { Settings } from "../../../commands/common/setting.ts";
import { CLOSING_SETTINGS, DISTRIBUTED_COMMANDS, RUN_SETTINGS } from "../../../commands/list.ts";
import { CLOUD_LIMITS } from "../common/limits.ts";
import * as r from "../common/resources.ts";

/** Every role may read. Operators run, and approvers sign off: neither may do the other's part. */
export const ROLES = ["reader", "operator", "approver"] as const;
export type Role = (typeof ROLES)[number];

export interface Route {
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  readonly path: string;
  readonly summary: string;
  /** For a write that is not an operator's. */
  readonly role?: Role;
  readonly status?: number;
  readonly params?: z.ZodObject;
  readonly query?: z.ZodObject;
  readonly headers?: z.ZodObject;
  readonly body?: z.ZodObject;
  readonly response: z.ZodType;
}

export const rolesOf = ({ method, role = "operator" }: Route): readonly Role[] => (method === "GET" ? ROLES : [role]);

const id = (name: string) => z.string().regex(/^[\w-]{1,80}$/, `Give the id of a ${name}.`);
const run = z.object({ run: id("run") });
const fund = z.object({ fund: r.fundId });

const curve = z.object({ date: r.day, hash: r.hash });
const reason = z.string("Say why, in words.").trim().min(1, "Say why, in words.").max(1000);

const paging = z.strictObject({
  limit: z.coerce.number().int().min(1).max(100).default(25),
  after: z.string().max(1000).optional().describe("The next of the page before."),
});
const pageOf = <T extends z.ZodType>(item: T) =>
  z.object({
    items: z.array(item),
    next: z.string().nullable().describe("Null on the last page, which may be empty."),
  });

const idempotent = z.object({
  "idempotency-key": z
    .string("Give the header, with any text that is new for each new request.")
    .min(1)
    .max(200)
    .describe("Repeating a request with its key starts nothing more. Keys never expire, and all callers share them."),
});

const figure = z.object({ value: z.number(), standard_error: z.number() });

/** The handlers check them, so that a mistake gets the remedy that a flag would. */
const settingsAmong = (settings: Settings) => r.settings.default({}).meta({ properties: describeSettings(settings) });

const placed = z.object({
  file: z.string().optional(),
  sheet: z.string().optional(),
  row: z.int().optional(),
  column: z.string().optional(),
  key: z.string().optional(),
  message: z.string(),
  remedy: z.string(),
});

export const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.string().optional().describe("With status 400: the error's stable code."),
  problems: z.array(placed).optional().describe("For bad input: each thing wrong, with its place."),
});

export const READS = {
  listFunds: {
    method: "GET",
    path: "/v1/funds",
    summary: "The registered funds",
    query: paging,
    response: pageOf(r.fundResource),
  },
  getFund: {
    method: "GET",
    path: "/v1/funds/{fund}",
    summary: "A fund, with the models of its latest calibration",
    params: fund,
    response: r.fundResource.extend({ models: z.record(z.string(), z.unknown()).nullable() }),
  },
  getHistory: {
    method: "GET",
    path: "/v1/funds/{fund}/history",
    summary:
      "A fund's SCR and own-funds quantiles, latest date first. Within a date, the signed-off result leads, then the best",
    params: fund,
    query: paging.extend({ date: r.day.optional() }),
    response: pageOf(r.rankedEntry),
  },
  listRuns: {
    method: "GET",
    path: "/v1/runs",
    summary: "Runs, newest first",
    query: paging,
    response: pageOf(r.runResource),
  },
  getRun: {
    method: "GET",
    path: "/v1/runs/{run}",
    summary: "A run and its progress",
    params: run,
    response: r.followedRun,
  },
  getBalanceSheet: {
    method: "GET",
    path: "/v1/runs/{run}/balance-sheet",
    summary: "A successful run's balance sheet",
    params: run,
    response: r.provenance.extend({
      assets: z.number(),
      assets_by_class: z.record(z.string(), z.number()),
      best_estimate: figure,
      tax: figure,
      own_funds: figure,
      leakage: figure,
      shareholder_capital: z.number(),
      value_in_force: figure,
      central_own_funds: z.number(),
      tvog: figure,
    }),
  },
  getQuantiles: {
    method: "GET",
    path: "/v1/runs/{run}/quantiles",
    summary: "A successful run's quantiles of own funds in one year",
    params: run,
    response: r.provenance.extend({
      quantiles: r.historyEntry.shape.quantiles,
      estimated_by: z.string().describe("valuations, or proxy: corrected at 0.5%, and with no interval elsewhere."),
    }),
  },
  getReports: {
    method: "GET",
    path: "/v1/runs/{run}/reports",
    summary: "Links to a run's published files",
    params: run,
    response: z.object({ files: z.array(z.object({ name: z.string(), url: z.url() })), expires_in: z.int() }),
  },
  listBatches: {
    method: "GET",
    path: "/v1/batches",
    summary: "Closings and recalibrations, newest first",
    query: paging,
    response: pageOf(r.batchResource),
  },
  getBatch: {
    method: "GET",
    path: "/v1/batches/{batch}",
    summary: "A batch's report, fund by fund",
    params: z.object({ batch: id("batch") }),
    response: r.batchReport.extend({ curve_status: r.curveStatus.nullable() }),
  },
  listCurves: {
    method: "GET",
    path: "/v1/curves",
    summary: "EIOPA's publications, latest date first",
    query: paging,
    response: pageOf(r.listedCurve),
  },
  getCurve: {
    method: "GET",
    path: "/v1/curves/{date}",
    summary: "One curve of a date's publication in force, or of the one with that hash",
    params: z.object({ date: r.day }),
    query: z.strictObject({
      country: r.curveChoice.shape.country.default("Euro"),
      volatility_adjustment: z.enum(["true", "false"]).default("false"),
      hash: r.hash.optional(),
    }),
    response: r.listedCurve.extend({
      ...r.curveChoice.shape,
      rates: z.array(z.number()).describe("Annually compounded zero rates for 1, 2, 3… years."),
    }),
  },
  getFigures: {
    method: "GET",
    path: "/v1/figures/{date}",
    summary: "A date's sign-off, and each fund's best result with what keeps it from being signed off",
    params: z.object({ date: r.day }),
    response: r.dateFigures,
  },
  listSignOffs: {
    method: "GET",
    path: "/v1/sign-offs",
    summary: "Sign-offs, latest date and version first",
    query: paging.extend({ date: r.day.optional() }),
    response: pageOf(r.signOffResource),
  },
  listAudit: {
    method: "GET",
    path: "/v1/audit",
    summary: "Who asked for each change, and what came of it, newest first",
    query: paging,
    response: pageOf(r.auditEntry),
  },
} as const satisfies Record<string, Route>;

export const WRITES = {
  uploadStudy: {
    method: "POST",
    path: "/v1/studies",
    summary: "Where to PUT the zip of a study and its tables, or EIOPA's file",
    body: z.strictObject({ sha256: r.hash, bytes: z.int().min(1).max(CLOUD_LIMITS.uploadBytes) }),
    response: z.object({
      study: r.hash,
      url: z.url(),
      headers: z.record(z.string(), z.string()).describe("To send with the PUT."),
      expires_in: z.int(),
    }),
  },
  checkStudy: {
    method: "POST",
    path: "/v1/studies/{study}/check",
    summary: "Read an uploaded study without running it. A bad one gets 400, with each problem at its place",
    params: z.object({ study: r.hash }),
    response: z.object({
      name: z.string(),
      valuation_date: r.day,
      currency: z.string().nullable().describe("Null unless the study states it."),
      funds: z.array(z.string()).describe("A company's. Empty for a study of one fund."),
      curve: z.object(r.curveChoice.shape).nullable().describe("Null unless the study names EIOPA's workbook or zip."),
      warnings: z.array(placed),
    }),
  },
  registerFund: {
    method: "PUT",
    path: "/v1/funds/{fund}",
    summary: "Register a fund, or replace its registration",
    params: fund,
    body: z.strictObject({
      study: r.hash,
      curve: r.curveChoice.optional().describe("Needed unless the study names EIOPA's workbook or zip."),
      command: r.closingCommand
        .default("run")
        .describe("What its closings run: run for the nested ratio, or standard-formula for the regulatory one."),
      settings: settingsAmong(CLOSING_SETTINGS),
      rerun: r.fundResource.shape.rerun.default(false),
      close: z
        .boolean()
        .optional()
        .describe(
          "Whether to close the fund on its positions' date. By default, if a closing of that date took it up.",
        ),
    }),
    response: r.fundResource.extend({
      closing: z.string().optional().describe("The batch that closes these positions."),
    }),
  },
  removeFund: {
    method: "DELETE",
    path: "/v1/funds/{fund}",
    summary: "Leave a fund out of later batches. Its runs and history stay",
    params: fund,
    response: z.object({ id: r.fundId }),
  },
  startRun: {
    method: "POST",
    path: "/v1/runs",
    summary: "Start a run of an uploaded study, or of what earlier runs valued",
    status: 202,
    headers: idempotent,
    body: z.strictObject({
      study: r.hash.optional().describe("Needed unless from_runs is given."),
      command: z
        .string()
        .max(64)
        .default("run")
        .describe(`One of ${DISTRIBUTED_COMMANDS.map(({ name }) => name).join(", ")}.`),
      further_studies: r.furtherStudies,
      from_runs: r.fromRuns,
      settings: settingsAmong(RUN_SETTINGS),
    }),
    response: r.runResource,
  },
  cancelRun: {
    method: "POST",
    path: "/v1/runs/{run}/cancel",
    summary: "Stop a run. Its finished tasks are kept",
    params: run,
    response: r.runResource,
  },
  resumeRun: {
    method: "POST",
    path: "/v1/runs/{run}/resume",
    summary: "Go on with a run that failed, timed out or was cancelled",
    status: 202,
    params: run,
    response: r.runResource,
  },
  startClosing: {
    method: "POST",
    path: "/v1/closings",
    summary: "Run every registered fund on EIOPA's curve of a month end, waiting for it if need be",
    status: 202,
    headers: idempotent,
    body: z.strictObject({
      date: r.day,
      curve_hash: r.hash.optional().describe("A stored curve of that date. By default, the one in force."),
      movement: z.boolean().optional().describe("End with each fund's movement from its last signed-off closing."),
    }),
    response: r.batchResource,
  },
  addCurve: {
    method: "POST",
    path: "/v1/curves",
    summary: "Take in EIOPA's workbook or zip from an upload, as if it had landed in incoming/",
    body: z.strictObject({
      upload: r.hash.describe("The file's hash, as given to POST /v1/studies."),
      file: z.string().trim().min(1).max(200).describe("Its name, for the record."),
    }),
    response: r.listedCurve.extend({
      batch: z.string().nullable().describe("It recalibrates the funds. Null if the curve is withdrawn or replaced."),
    }),
  },
  withdrawCurve: {
    method: "POST",
    path: "/v1/curves/{date}/{hash}/withdraw",
    summary: "Bar a publication from closings. The latest of its date's others is then in force",
    params: curve,
    body: z.strictObject({ reason }),
    response: r.listedCurve,
  },
  reinstateCurve: {
    method: "POST",
    path: "/v1/curves/{date}/{hash}/reinstate",
    summary: "Put a withdrawn or replaced publication in force",
    params: curve,
    body: z.strictObject({ reason }),
    response: r.listedCurve,
  },
  signOff: {
    method: "POST",
    path: "/v1/sign-offs",
    summary: "Fix a date's figures",
    role: "approver",
    body: z.strictObject({
      date: r.day,
      runs: z.array(id("run")).min(1).max(CLOUD_LIMITS.funds).describe("The results that were reviewed, one a fund."),
      replaces: z.int().min(1).optional().describe("The version of the date's sign-off, if it has one."),
      reason: reason.optional().describe("Needed with replaces."),
    }),
    response: r.signOffResource,
  },
} as const satisfies Record<string, Route>;

export const ROUTES = { ...READS, ...WRITES };
export type Operation = keyof typeof ROUTES;

export const PARTS = ["params", "query", "headers", "body"] as const;
type Part<O extends Operation> = keyof (typeof ROUTES)[O] & (typeof PARTS)[number];

/** A request as a caller writes it, and as a handler gets it. */
export type Given<O extends Operation> = { [P in Part<O>]: z.input<(typeof ROUTES)[O][P]> };
export type Checked<O extends Operation> = { [P in Part<O>]: z.output<(typeof ROUTES)[O][P]> };
export type Answer<O extends Operation> = z.output<(typeof ROUTES)[O]["response"]>;

/** Who is asking, as the gateway vouches, and the id of the request. */
export interface Caller {
  readonly name: string;
  readonly request: string;
}
export type Handlers<O extends Operation> = {
  readonly [K in O]: (request: Checked<K>, caller: Caller) => Promise<Answer<K>>;
};
