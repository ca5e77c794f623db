// Reads a study of several funds, or its stored snapshot. Each fund is read and checked as a study of one fund is.

import { fundNames, fundsOf } from "../fund/company.ts";
import type { Liabilities, Management } from "../fund/fund.ts";
import { quote, type Report } from "../io/diagnostics.ts";
import type { ReadContext } from "../io/read-context.ts";
import { Unread } from "../io/tables/mapping/unread.ts";
import { isBlock } from "../io/yaml/fields.ts";
import { validate } from "../io/yaml/validate.ts";
import { runChecks } from "./checks.ts";
import { type DraftSnapshot, known } from "./common/check.ts";
import { FORMAT } from "./common/schema.ts";
import type { CompanySnapshot } from "./common/snapshot.ts";
import { companySchema, type DraftCompany, type DraftFund, storedCompany } from "./company-schema.ts";
import { readFund, reconcileFund } from "./fund/read.ts";
import { readEconomy } from "./read-tables.ts";
import { withRisksStated } from "./real-world/read.ts";

/** What the projection reads of a fund that has no policy. With no reserve, none of it has an effect. */
const NO_LIABILITIES: Liabilities = {
  model_points: [],
  mortality: { first_age: 0, lx: [1, 0] },
  structural_lapse: [0],
  dynamic_lapse: { reference_term: 1, alpha: 0, beta: 0, gamma: 0, delta: 0, min: 0, max: 0 },
  expenses: { of_reserve: 0, per_policy: 0 },
  profit_sharing_reserve: Array(8).fill(0),
  capitalisation_reserve: 0,
};
const NO_SHARING: Pick<Management, "target_rate" | "profit_sharing"> = {
  target_rate: { initial: 0, smoothing: 0, margin: 0 },
  profit_sharing: { financial_share: 0, technical_share: 0, reserve_corridor: [0, 0], shareholder_support: 0 },
};

const LONGEST_NAME = 100;

function checkNames(funds: unknown, report: Report): void {
  if (!isBlock(funds)) return;
  const names = Object.keys(funds);
  if (names.length === 0) report(["funds"], { message: "There is no fund.", remedy: "Give at least one, by name." });
  for (const name of names) {
    if (name.trim() !== "" && name.length <= LONGEST_NAME && name !== "__proto__" && !/\p{Cc}/u.test(name)) continue;
    const remedy = `Give it another name, of 1 to ${LONGEST_NAME} characters on one line.`;
    report(["funds", name], { message: `${quote(name)} cannot name a fund.`, remedy });
  }
}

function checkStated({ valuation_date: day }: DraftCompany, name: string, fund: DraftFund, report: Report): void {
  if (day && fund.valuation_date && fund.valuation_date !== day)
    report(["funds", name, "valuation_date"], {
      message: `The fund is dated ${fund.valuation_date}, but the company's valuation date is ${day}.`,
      remedy: "Extract every fund on one date, or value this one in a study of its own.",
    });
  if (fund.liabilities === undefined && (fund.management?.profit_sharing || fund.management?.target_rate))
    report(["funds", name, "management"], {
      message: "The fund has no liabilities, so its target rate and profit sharing have no effect.",
      remedy: "Add its liabilities, or remove these keys if it holds assets alone.",
      warning: true,
    });
}

async function readTables(study: DraftCompany, readContext: ReadContext) {
  const { shared, source, setting } = await readEconomy(study, readContext);
  const funds = [];
  const unread = new Unread();
  for (const [name, stated] of Object.entries(study.funds ?? {})) {
    if (!stated) continue;
    checkStated(study, name, stated, readContext.report);
    const { control_totals: _totals, valuation_date: _date, liabilities = null, ...keys } = stated;
    const read = await readFund(source, { ...stated, liabilities }, ["funds", name], setting, unread);
    const management = stated.management && { ...stated.management, ...NO_SHARING };
    const alone = stated.liabilities === undefined && { assets_alone: true, liabilities: NO_LIABILITIES, management };
    funds.push([name, { ...keys, ...read, ...alone }]);
  }
  unread.reportRows(source.diagnostics);
  const byName = Object.fromEntries(funds);
  return withRisksStated({ ...shared, funds: byName } as Drafted, Object.values(byName), readContext.report);
}

type Drafted = DraftSnapshot & { readonly funds: Readonly<Record<string, DraftSnapshot | null>> | null };

async function draftCompany(keys: Record<string, unknown>, readContext: ReadContext) {
  if (keys.kind !== undefined) {
    const { snapshotSchema } = await import("./snapshot-schema.ts");
    const { sensitivity_cases: _, movement: _opening, ...others } = keys;
    const stored = validate(storedCompany(snapshotSchema.shape), others, readContext.report);
    return { draft: stored && ({ ...stored, format: FORMAT } as unknown as Drafted) };
  }
  const study = validate(companySchema, keys, readContext.report) as DraftCompany | null;
  return study ? { draft: (await readTables(study, readContext)) as Drafted, study } : { draft: null };
}

/** EIOPA publishes one adjustment for a date. */
function checkSymmetricAdjustment(draft: Drafted, report: Report): void {
  let first = draft.standard_formula?.equity?.symmetric_adjustment;
  for (const [name, fund] of Object.entries(draft.funds ?? {})) {
    const given = fund?.standard_formula?.equity?.symmetric_adjustment;
    first ??= given;
    if (!known(given) || !known(first) || given === first) continue;
    report(["funds", name, "standard_formula", "equity", "symmetric_adjustment"], {
      message: `It is ${given} here, and ${first} above.`,
      remedy: "Give it once, under standard_formula at the top of the study.",
    });
  }
}

/** The snapshot of a company's keys. Throws an `InputError` that lists every problem. */
export async function checkedCompany(
  keys: Record<string, unknown>,
  readContext: ReadContext,
): Promise<{ snapshot: CompanySnapshot; study?: DraftCompany }> {
  const { report, diagnostics } = readContext;
  checkNames(keys.funds, report);
  const { draft, study } = await draftCompany(keys, readContext);
  if (draft) {
    const { funds, ...shared } = draft;
    const placed = Object.entries(funds ?? {}).flatMap(([name, fund]) => (fund ? { fund, at: ["funds", name] } : []));
    runChecks(shared, placed, report);
    checkSymmetricAdjustment(draft, report);
  }
  diagnostics.conclude();

  // With no error reported, the draft holds no null.
  const read = draft as unknown as CompanySnapshot;
  const funds = { ...read.funds };
  const names = fundNames(read);
  for (const [k, fund] of fundsOf(read).entries()) {
    const stated = study?.funds?.[names[k]];
    const own = stated ? { ...stated, liabilities: stated.liabilities ?? null } : undefined;
    const settled = await reconcileFund(fund, own, ["funds", names[k]], report);
    // What reconciling replaced is the fund's own.
    const changed = Object.entries(settled).filter(([key, value]) => value !== fund[key as keyof typeof fund]);
    funds[names[k]] = { ...funds[names[k]], ...Object.fromEntries(changed) };
  }
  return { snapshot: { ...read, funds }, study };
}
