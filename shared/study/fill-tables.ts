import type { DraftSnapshot } from "./checks/check.ts";
import { findRating } from "./credit/rating-names.ts";
import type { Path } from "./findings.ts";
import { fittedEconomy } from "./fitted-economy.ts";
import { LIMITS } from "./limits.ts";
import type { Reading, Source } from "./reading.ts";
import { type DraftStudy, FORMAT } from "./schema.ts";
import { SNAPSHOT_KIND } from "./snapshot.ts";
import { studyCurve } from "./study-curve.ts";
import { readGrid } from "./tables/csv.ts";
import { BONDS, LINKERS, MODEL_POINTS, MORTALITY } from "./tables/kinds.ts";
import { toSeries } from "./tables/series.ts";
import { type Columns, headingOf, readTable } from "./tables/table.ts";
import { isWhole } from "./validate.ts";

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

async function withBonds(source: Source, assets: NonNullable<DraftStudy["assets"]>, models: DraftSnapshot["models"]) {
  const { cash, bonds, linkers, ...others } = assets;
  const lines = bonds === undefined ? [] : await rows(source, ["assets", "bonds"], bonds, BONDS);
  const ratings = models?.credit?.ratings;
  const respelt = lines?.map((line) => {
    const rating = line.rating && isWhole<readonly string[]>(ratings) && findRating(line.rating, ratings);
    return typeof rating === "string" ? { ...line, rating } : line;
  });
  return {
    cash,
    bonds: respelt ?? null,
    ...(linkers !== undefined && { linkers: await rows(source, ["assets", "linkers"], linkers, LINKERS) }),
    ...others,
  };
}

/** The study with the contents of each table in place of its file name. */
export async function fillTables(study: DraftStudy, reading: Reading): Promise<DraftSnapshot> {
  const { tables, history: _history, ...keys } = study;
  const { assets, liabilities } = study;
  const source = { reading, findings: reading.findings, decimalMark: tables?.decimal_mark ?? undefined };
  const { curve, ...extrapolated } = await studyCurve(source, study);
  const { record, ...economy } = await fittedEconomy(source, study, curve);
  const calibration = { ...extrapolated.record, ...record };
  return {
    kind: SNAPSHOT_KIND,
    ...keys,
    format: FORMAT,
    curve,
    ...economy,
    ...(Object.keys(calibration).length > 0 && { calibration }),
    assets: assets && (await withBonds(source, assets, economy.models)),
    liabilities: liabilities && {
      ...liabilities,
      model_points: await rows(source, ["liabilities", "model_points"], liabilities.model_points, MODEL_POINTS),
      mortality: await mortality(source, liabilities.mortality?.file),
    },
  };
}
