import type { Programme } from "../../allocation/programme/programme.ts";
import { type Report, refuse } from "../../io/diagnostics.ts";
import type { StudyFiles } from "../../io/files.ts";
import { LIMITS } from "../../io/limits.ts";
import type { ReadContext } from "../../io/read-context.ts";
import { readGrid } from "../../io/tables/grid.ts";
import type { Layout } from "../../io/tables/mapping/layout.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { Unread } from "../../io/tables/mapping/unread.ts";
import { headingFor, readRows } from "../../io/tables/rows.ts";
import type { TableContext } from "../../io/tables/table.ts";
import { isBlock } from "../../io/yaml/fields.ts";
import { isWhole, validate } from "../../io/yaml/validate.ts";
import { openStudy } from "../common/open.ts";
import { SIGNED_AMOUNT } from "../common/quantities.ts";
import { type PreparedStudy, SNAPSHOT_KIND, type Snapshot } from "../common/snapshot.ts";
import { type DraftProgramme, PROGRAMME_CHECKS } from "./checks.ts";
import { programmeSnapshotSchema, programmeStudySchema } from "./schema.ts";

const OUTCOMES = {
  fields: { id: "text", liability: SIGNED_AMOUNT },
  required: ["liability"],
} as const satisfies Layout;

export interface ProgrammeSnapshot extends Pick<Snapshot, "kind" | "format" | "name" | "valuation_date"> {
  readonly programme: Programme;
  readonly simulation: { readonly seed?: number };
}

export interface PreparedProgramme extends Omit<PreparedStudy, "snapshot"> {
  readonly snapshot: ProgrammeSnapshot;
}

function readOutcomes(named: string | TableKeys, readContext: ReadContext, context: TableContext) {
  const key = ["programme", "liabilities", "outcomes"];
  const keys = typeof named === "string" ? { file: named } : named;
  return readContext.open(keys === named ? [...key, "file"] : key, keys.file, LIMITS.tableBytes, (bytes, file) => {
    const whole = readGrid(bytes, file, headingFor(OUTCOMES, keys), readContext.diagnostics, keys.sheet);
    const unread = new Unread();
    const extract = readRows(whole, OUTCOMES, context, { key, keys, report: readContext.report, unread });
    unread.report(readContext.diagnostics);
    if (!extract) return null;
    const { rows, grid } = extract;
    // In a single column, an empty cell looks like an empty row.
    const gap = grid.lines.findIndex(({ row }, i) => row !== grid.header.row + 1 + i);
    if (gap >= 0 && !keys.where && grid.header.cells.filter(Boolean).length === 1) {
      const message = `The row holds no outcome. The ${rows.length} that were read are taken as equally likely.`;
      const remedy = "Fill it if an outcome is missing, or remove it.";
      readContext.diagnostics.add({ file, row: grid.header.row + 1 + gap }, { message, remedy, warning: true });
    }
    return rows.map((row) => row.liability ?? null);
  });
}

async function draftSnapshot(
  keys: unknown,
  readContext: ReadContext,
): Promise<{ programme: DraftProgramme | null } | null> {
  if (isBlock(keys) && keys.kind !== undefined) return validate(programmeSnapshotSchema, keys, readContext.report);
  const study = validate(programmeStudySchema, keys, readContext.report);
  if (!study?.programme) return null;
  const { tables, programme, ...others } = study;
  const given = programme.liabilities;
  const context = { diagnostics: readContext.diagnostics, decimalMark: tables?.decimal_mark ?? undefined };
  const liabilities =
    given && "outcomes" in given
      ? {
          outcomes: isWhole<string | TableKeys>(given.outcomes)
            ? await readOutcomes(given.outcomes as string | TableKeys, readContext, context)
            : null,
        }
      : given;
  const snapshot = { kind: SNAPSHOT_KIND, ...others, programme: { ...programme, liabilities } };
  return snapshot;
}

/** Reads and checks a programme study, or its stored snapshot. Throws an `InputError` that lists every problem. */
export async function readProgrammeStudy(path: string, files: StudyFiles): Promise<PreparedProgramme> {
  const { keys, readContext, diagnostics } = await openStudy(path, files);
  if (!isBlock(keys) || keys.programme === undefined)
    refuse({ file: path }, "The file holds no allocation programme.", "Give a study that has a programme block.");
  const draft = await draftSnapshot(keys, readContext);
  const report: Report = (within, fault) => readContext.report(["programme", ...within], fault);
  if (draft?.programme) for (const check of PROGRAMME_CHECKS) check(draft.programme, report);
  const warnings = diagnostics.conclude();
  // With no error reported, the draft holds no null.
  return { snapshot: draft as ProgrammeSnapshot, inputs: readContext.inputs, warnings };
}
