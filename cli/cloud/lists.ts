import { quote, refuse } from "../../shared/io/diagnostics.ts";
import { suggest } from "../../shared/io/suggest.ts";
import { clipped } from "../../shared/pipeline/aws/common/failures.ts";
import type { Row } from "../../shared/report/model/document.ts";
import { print, printJson } from "../terminal.ts";
import { type Client, connect } from "./client.ts";
import { type CloudFlags, count } from "./flags.ts";
import {
  DATE_COLUMNS,
  dateCells,
  describeChoice,
  FIGURE_COLUMNS,
  figureCells,
  minute,
  NONE,
  shortHash,
  tabulate,
} from "./show.ts";

type ListFlags = CloudFlags & { readonly limit: unknown };
type Pager<T> = (api: Client, query: { limit: number; after?: string }) => Promise<{ items: T[]; next: string | null }>;

function lister<T>(page: Pager<T>, header: readonly string[], row: (item: T) => Row) {
  return async (flags: ListFlags): Promise<void> => {
    const limit = count(flags.limit, "--limit", 100_000);
    const api = await connect(flags);
    const items: T[] = [];
    let after: string | undefined;
    do {
      const found = await page(api, { limit: Math.min(100, limit - items.length), after });
      items.push(...found.items);
      after = found.next ?? undefined;
    } while (after && items.length < limit);
    if (flags.json) printJson({ items });
    else print(tabulate(header, items.map(row)));
  };
}

const LISTS = {
  runs: lister(
    (api, query) => api("listRuns", { query }),
    ["Run", "Status", "Started (UTC)", ...FIGURE_COLUMNS, "Name"],
    (run) => [run.id, run.status, minute(run.created_at), ...figureCells(run.figures, run.command), run.name ?? NONE],
  ),
  batches: lister(
    (api, query) => api("listBatches", { query }),
    ["Batch", "Status", "Date", "Started (UTC)"],
    (batch) => [batch.id, batch.status, batch.date, minute(batch.created_at)],
  ),
  funds: lister(
    (api, query) => api("listFunds", { query }),
    ["Fund", "Positions", "Quotes", "EIOPA's curve", "Calibrated on", "Rerun", "Command", "Name"],
    ({ id, dates, curve, calibration, rerun, command = "run", name }) => {
      const [positions, , quotes] = dateCells(dates);
      return [
        id,
        positions,
        quotes,
        describeChoice(curve),
        calibration?.curve.date ?? NONE,
        rerun ? "yes" : "no",
        command,
        name,
      ];
    },
  ),
  curves: lister(
    (api, query) => api("listCurves", { query }),
    ["Date", "Hash", "Status", "Received (UTC)", "File"],
    (curve) => [curve.date, shortHash(curve.hash), curve.status ?? NONE, minute(curve.received_at), curve.file],
  ),
  "sign-offs": lister(
    (api, query) => api("listSignOffs", { query }),
    ["Date", "Version", "Funds", "Curve", "Signed (UTC)", "By", "Reason"],
    (one) => [
      one.date,
      String(one.version),
      String(one.funds.length),
      shortHash(one.curve_hash),
      minute(one.at),
      one.by,
      one.reason ?? NONE,
    ],
  ),
  audit: lister(
    (api, query) => api("listAudit", { query }),
    ["Time (UTC)", "By", "Action", "Outcome", "Given"],
    (entry) => [minute(entry.at), entry.by, entry.action, entry.outcome, clipped(entry.given, 200)],
  ),
};

export function list(what: string, flags: ListFlags): Promise<void> {
  if (!Object.hasOwn(LISTS, what)) refuse({}, `${quote(what)} cannot be listed.`, suggest(what, Object.keys(LISTS)));
  return LISTS[what as keyof typeof LISTS](flags);
}

export function history(fund: string, flags: ListFlags): Promise<void> {
  return lister(
    (api, query) => api("getHistory", { params: { fund }, query }),
    ["Basis", ...DATE_COLUMNS, ...FIGURE_COLUMNS, "Run", "Standing"],
    (entry) => [
      entry.basis,
      ...dateCells(entry.dates),
      ...figureCells(entry, entry.command),
      entry.run,
      [entry.signed_off && "signed off", entry.superseded && "superseded"].filter(Boolean).join(", ") || NONE,
    ],
  )(flags);
}
