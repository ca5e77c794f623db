import type { DraftSnapshot } from "./checks/check.ts";
import type { Path } from "./findings.ts";
import { LIMITS } from "./limits.ts";
import { draftCurve } from "./read-curve.ts";
import type { Reading } from "./reading.ts";
import { FORMAT, type Study } from "./schema.ts";
import { SNAPSHOT_KIND } from "./snapshot-schema.ts";
import { readGrid } from "./tables/csv.ts";
import { BONDS, MODEL_POINTS, MORTALITY } from "./tables/kinds.ts";
import { toSeries } from "./tables/series.ts";
import { type Columns, headingOf, readTable, type TableContext } from "./tables/table.ts";
import type { Draft } from "./validate.ts";

type DraftStudy = NonNullable<Draft<Study>>;

interface Source extends TableContext {
  readonly reading: Reading;
}

async function table<C extends Columns>(source: Source, key: Path, name: string | null | undefined, columns: C) {
  if (!name) return null;
  return source.reading.open(key, name, LIMITS.tableBytes, (bytes, file) =>
    readTable(readGrid(bytes, file, headingOf(columns), source.findings), columns, source),
  );
}

async function rows<C extends Columns>(source: Source, key: Path, name: string | null, columns: C) {
  const found = await table(source, key, name, columns);
  if (!found) return null;
  const { file, lines } = found;
  source.reading.place(key, ([i, column]) =>
    column ? { file, row: lines[Number(i)], column: String(column) } : { file },
  );
  return found.rows;
}

async function mortality(source: Source, name: string | null | undefined) {
  const key = ["liabilities", "mortality"];
  const found = await table(source, [...key, "file"], name, MORTALITY);
  const series = found && toSeries(found, { year: "age", value: "lx" }, source.findings);
  if (!series) return null;
  const { file, lines } = series;
  source.reading.place(key, ([column, i]) => (column ? { file, row: lines[Number(i)], column: "lx" } : { file }));
  return { first_age: series.first, lx: series.values };
}

async function curve(source: Source, { curve, valuation_date }: DraftStudy) {
  if (!curve) return null;
  const { reading } = source;
  const { file, eiopa, country, volatility_adjustment } = curve;
  if ((file === undefined) === (eiopa === undefined)) {
    const message = file === undefined ? "No curve is named." : "Two curves are named.";
    reading.report(["curve"], { message, remedy: "Give either file or eiopa." });
    return null;
  }
  const key = file === undefined ? "eiopa" : "file";
  for (const option of ["country", "volatility_adjustment"] as const) {
    if (key === "eiopa" || curve[option] === undefined) continue;
    const remedy = "Remove the key, or name EIOPA's file with eiopa instead of file.";
    reading.report(["curve", option], { message: "A plain curve table is used as it stands.", remedy });
  }
  const name = curve[key];
  if (!name) return null;
  const options = eiopa ? { country: country ?? undefined, volatilityAdjustment: volatility_adjustment ?? false } : {};
  const found = await reading.open(["curve", key], name, LIMITS.archiveBytes, (bytes, path) =>
    draftCurve(bytes, path, options, source),
  );
  if (key === "file" && found?.country) {
    const remedy = "Name it with eiopa instead of file, and choose the country.";
    reading.report(["curve", key], { message: "The file holds EIOPA's curves by country.", remedy });
  }
  if (found?.date && valuation_date && found.date !== valuation_date) {
    const message = `The curve is dated ${found.date}, but the valuation date is ${valuation_date}.`;
    reading.report(["curve", key], { message, remedy: "Use EIOPA's file for the valuation date.", doubt: true });
  }
  return found && { rates: found.rates };
}

async function withBonds(source: Source, { cash, bonds, ...others }: NonNullable<DraftStudy["assets"]>) {
  return { cash, bonds: bonds === undefined ? [] : await rows(source, ["assets", "bonds"], bonds, BONDS), ...others };
}

/** The study with the contents of each table in place of its file name. */
export async function fillTables(study: DraftStudy, reading: Reading): Promise<DraftSnapshot> {
  const { tables, ...keys } = study;
  const { assets, liabilities } = study;
  const source = { reading, findings: reading.findings, decimalMark: tables?.decimal_mark ?? undefined };
  return {
    kind: SNAPSHOT_KIND,
    ...keys,
    format: FORMAT,
    curve: await curve(source, study),
    assets: assets && (await withBonds(source, assets)),
    liabilities: liabilities && {
      ...liabilities,
      model_points: await rows(source, ["liabilities", "model_points"], liabilities.model_points, MODEL_POINTS),
      mortality: await mortality(source, liabilities.mortality?.file),
    },
  };
}
