// Scenarios held as one file for each variable, with a column for each year, and one file of a curve for each year,
// with a column for each term. Every file has a row for each trial.

import { createHash } from "node:crypto";
import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type Diagnostics, quote, refuse } from "../../io/diagnostics.ts";
import { diskFiles } from "../../io/disk.ts";
import type { InputFile } from "../../io/files.ts";
import { LIMITS } from "../../io/limits.ts";
import { readGrid } from "../../io/tables/grid.ts";
import { discountFactors } from "../../market/curve.ts";
import type { Economy } from "../../scenarios/parameters.ts";
import { Cells } from "./cells.ts";
import { columnKey, type GivenTrial, type Layout } from "./layout.ts";
import { namedColumn, RowFilter } from "./row-filter.ts";
import { columnsOf, filesOf, type ScenarioMapping } from "./schema.ts";
import { checkNoOpeningChange, growthAt, isCurve, levelAt, type Meaning, meaningOf, SERIES_FIELDS } from "./series.ts";
import { contentsOf, listNames, type Series, trialOf } from "./series-names.ts";

const TABLE = /\.(csv|txt|tsv|xlsx)$/i;
const YEARLY_RATES = /^(rates[-_ ]year[-_ ])\d+(\.\w+)$/i;
/** 5, 5Y, year 5, or R's X5. */
const YEARS = /^(?:x|year_?)?(\d+)(?:\.0+|_?y|_years?)?$/;
const TRIAL = /^(trial|scenario|simulation|sim|path|)$/;

function yearsIn(name: unknown): number {
  // NumPy writes 5 as 5.000e+00.
  const written = /^\d[\d.]*e[+-]?\d+$/i.test(String(name)) ? Number(name) : name;
  return Number(YEARS.exec(columnKey(written))?.[1]);
}

const HEADING = {
  recognises: (name: string) => yearsIn(name) >= 0,
  enough: 2,
  expected: "a header of whole years or terms: 0,1,2…",
};

/** The mapping of a folder that has none, from its files' names. */
export async function mappingByNames(folder: string, diagnostics: Diagnostics): Promise<ScenarioMapping> {
  const names = (await readdir(folder)).filter((name) => TABLE.test(name)).sort();
  const files: Record<string, string> = {};
  const unread: string[] = [];
  for (const name of names) {
    const key = columnKey(name.replace(TABLE, ""));
    const field = YEARLY_RATES.test(name) ? "zero_rate" : SERIES_FIELDS.find((one) => one === key && !isCurve(one));
    const file = name.replace(YEARLY_RATES, "$1{year}$2");
    if (!field) unread.push(name);
    else if ((files[field] ?? file) !== file)
      refuse({ file: folder }, `Both ${files[field]} and ${file} could be meant.`, "Keep one.");
    else files[field] = file;
  }
  const remedy = "Say what each file holds in a scenarios.yaml in the folder: see docs/validator/scenarios.md.";
  if (!files.zero_rate) {
    const message = `The folder has no rates-year-1.csv, rates-year-2.csv… It has ${listNames(names) || "no table"}.`;
    refuse({ file: folder }, message, remedy);
  }
  const warning = (message: string) => diagnostics.add({ file: folder }, { message, remedy, warning: true });
  warning("The zero rates are read as decimals that compound annually.");
  if (unread.length > 0) warning(`These files are not read: ${listNames(unread)}.`);
  return { files, compounding: "annual" };
}

/** One file's figures, as levels. */
interface Matrix {
  readonly file: string;
  /** The years or the terms. */
  readonly heads: readonly number[];
  readonly labels?: readonly string[];
  readonly rows: readonly Float64Array[];
}

export interface VariableFiles {
  readonly layout: Omit<Layout, "read">;
  readonly inputs: readonly InputFile[];
  readonly trials: number;
  trial(index: number): GivenTrial;
}

/** `path` is the mapping's, to which its files are relative. */
export async function readVariableFiles(
  path: string,
  mapping: ScenarioMapping,
  { horizon, curve }: Economy,
  diagnostics: Diagnostics,
): Promise<VariableFiles> {
  const inputs = new Map<string, InputFile>();
  const matrices: Matrix[] = [];
  const read = async (name: string, sheet: string | undefined, meaning: Meaning, year?: number) => {
    const file = diskFiles.resolve(path, name);
    const bytes = await diskFiles.read(file, LIMITS.tableBytes);
    inputs.set(name, { file: name, sha256: createHash("sha256").update(bytes).digest("hex") });
    const grid = readGrid(bytes, file, HEADING, diagnostics, sheet ?? mapping.sheet);
    const matrix = matrixOf(grid, meaning, mapping, { year, horizon }, diagnostics);
    checkSameTrials(matrix, matrices);
    matrices.push(matrix);
    return matrix;
  };

  const all: Series[] = [];
  const levels: ((trial: number) => number[])[] = [];
  for (const [field, { file, sheet, unit }] of filesOf(mapping)) {
    const meaning = meaningOf(field, unit, mapping) as Meaning;
    const rival = all.find(({ of }) => of === meaning.of);
    if (rival) refuse({ file: path, key: `files.${field}` }, `${rival.name} gives the same variable.`, "Keep one.");
    const add = (of: (trial: number) => number[], term?: number) =>
      all.push({ ...meaning, term, name: file, index: levels.push(of) - 1 });
    if (!isCurve(field)) {
      const { rows } = await read(file, sheet, meaning);
      add((trial) => [...rows[trial]]);
      continue;
    }

    const names = await yearlyNames(diskFiles.resolve(path, file), file, horizon);
    const curves: (Matrix | undefined)[] = [];
    for (const [year, name] of names.entries()) {
      const ofYear = () => read(name ?? "", sheet?.replace("{year}", String(year)), meaning, year);
      // A workbook of one sheet a year starts at year 1, and so may a set of files.
      const absent = year === 0 && meaning.of === "prices" && (!name || !file.includes("{year}"));
      if (!absent && !name) refuse({ file: path, key: `files.${field}` }, "Year 0 has no file.", "Add today's curve.");
      curves.push(absent ? undefined : await ofYear());
    }
    const { heads, file: first } = curves[1] as Matrix;
    for (const other of curves) {
      if (other && other.heads.join() !== heads.join())
        refuse(
          { file: other.file },
          `The terms are not those of ${basename(first)}: its header gives ${heads.join(", ")}, and this one ${other.heads.join(", ")}.`,
          "Give every year the same.",
        );
    }
    if (!curves[0]) {
      const message = "No curve is given for year 0, so the study's stands in, and is not tested.";
      diagnostics.add({ file: path }, { message, remedy: "Check that the scenarios start from it.", warning: true });
    }
    const today = discountFactors(curve);
    for (const [i, term] of heads.entries())
      if (curves[0] || term < today.length)
        add((trial) => curves.map((one) => one?.rows[trial][i] ?? today[term]), term);
  }
  if (!all.some(({ of }) => of === "prices"))
    refuse({ file: path, key: "files" }, "No file gives the curves.", "Add zero_rate or zero_coupon.");

  return {
    layout: { name: "files", years: horizon, ...contentsOf(all) },
    inputs: [...inputs.values()],
    trials: matrices[0].rows.length,
    trial: (trial) => trialOf(all, ({ index }) => levels[index](trial)),
  };
}

/** A curve's file in each year from 0, whose number may be padded with zeros. Only year 0 may have none. */
async function yearlyNames(path: string, pattern: string, horizon: number): Promise<(string | undefined)[]> {
  if (!pattern.includes("{year}")) return Array.from({ length: horizon + 1 }, () => pattern);
  if (dirname(path).includes("{year}"))
    refuse({ file: path }, "{year} stands in a folder's name.", "Keep the years' files in one folder.");
  const present = await readdir(dirname(path)).catch((): string[] => []);
  const names = Array.from({ length: horizon + 1 }, (_, year) =>
    [1, 2, 3]
      .map((digits) => String(year).padStart(digits, "0"))
      .filter((number) => present.includes(basename(path).replaceAll("{year}", number)))
      .map((number) => pattern.replaceAll("{year}", number))
      .at(0),
  );
  const missing = [...names.keys()].filter((year) => year > 0 && !names[year]);
  if (missing.length === 0) return names;
  const file = join(dirname(path), basename(path).replaceAll("{year}", String(missing[0])));
  const years = missing.length > 1 ? `${missing.length} of the years` : `year ${missing[0]}`;
  const message = `The file does not exist: no curve is given for ${years} up to the study's horizon, ${horizon}.`;
  return refuse({ file }, message, "Export a curve for every year, or shorten the horizon.");
}

/** `year` is that of a curve. A variable's rows run from year 0 to the horizon. */
function matrixOf(
  { file, header, lines: all }: ReturnType<typeof readGrid>,
  meaning: Meaning,
  mapping: ScenarioMapping,
  { year, horizon }: { year?: number; horizon: number },
  diagnostics: Diagnostics,
): Matrix {
  const cells = new Cells(file, header);
  const filter = new RowFilter(file, header, mapping);
  const lines = all.filter((line) => filter.keeps(line));
  filter.conclude();
  cells.learn(lines);
  for (const line of lines) cells.checkWidth(line);

  const named = columnsOf(mapping).at(0)?.[1].column;
  const names = header.cells.slice(0, cells.width);
  const label = named
    ? namedColumn(file, header, named, "columns.trial")
    : names.findIndex((name) => TRIAL.test(columnKey(name)));
  const rest = [...names.keys()].filter((column) => column !== label && !filter.columns.includes(column));
  const unread = rest.filter((column) => !(yearsIn(names[column]) >= 0)).map((column) => names[column]);
  if (unread.length > 0) {
    const message = `These columns are not whole years, and are not read: ${listNames(unread)}.`;
    diagnostics.add({ file, row: header.row }, { message, remedy: "Remove them.", warning: true });
  }
  const columns = rest.filter((column) => yearsIn(names[column]) >= (year === undefined ? 0 : 1));
  const heads = columns.map((column) => yearsIn(names[column]));
  if (heads.length === 0 || lines.length === 0)
    refuse({ file }, "The table has no figure.", `Give ${HEADING.expected}, then a row for each trial.`);
  for (const [i, head] of heads.entries()) {
    if (year === undefined ? head !== Math.min(heads[0], 1) + i : head <= heads[i - 1])
      cells.refuse(header, columns[i], `${head} is out of order.`, `Start the table with ${HEADING.expected}`);
  }
  const labels = label < 0 ? undefined : lines.map((line) => line.cells[label]);
  if (year !== undefined) {
    const terms = heads.map((term) => ({ ...meaning, term }));
    const curveOf = (line: (typeof lines)[number]) =>
      Float64Array.from(columns, (column, i) => levelAt(terms[i], cells, line, column, year < 2));
    return { file, heads, labels, rows: lines.map(curveOf) };
  }

  const [start, last] = [heads[0], heads[heads.length - 1]];
  if (last < horizon) {
    const message = `The table ends in year ${last}, and the study's horizon is ${horizon}.`;
    refuse({ file, row: header.row }, message, "Export more years, or shorten the horizon.");
  }
  if (start === 1 && meaning.form === "level" && meaning.of !== "deflator")
    cells.refuse(header, columns[0], "An index needs its level in year 0.", "Add it, and number the years from 0.");
  if (start === 1 && lines.every((line) => [0, 1].includes(cells.number(line, columns[0], meaning.unit))))
    cells.refuse(header, columns[0], "Nothing moves in year 1, so this may be today.", "Number the years from 0.");
  const rows = lines.map((line) => {
    const row = new Float64Array(horizon + 1).fill(1);
    if (meaning.form === "change" && start === 0) checkNoOpeningChange(meaning, cells, line, columns[0]);
    for (let t = start; t <= horizon; t++) {
      const column = columns[t - start];
      if (meaning.form === "level") row[t] = levelAt(meaning, cells, line, column, false);
      else if (t > 0) row[t] = row[t - 1] * growthAt(meaning, cells, line, column, t === 1);
    }
    if (meaning.of === "deflator" && Math.abs(row[0] - 1) > 1e-9)
      cells.refuse(line, columns[0], `The deflator starts at ${row[0]}.`, "Start it at 1.");
    return row;
  });
  return { file, heads, labels, rows };
}

/** Rows are joined by their order, which any labels must confirm. */
function checkSameTrials({ file, rows, labels }: Matrix, earlier: readonly Matrix[]): void {
  const remedy = "Give every file the same trials, in the same order.";
  if (earlier.length > 0 && rows.length !== earlier[0].rows.length) {
    const message = `The file has ${rows.length} trials, and ${basename(earlier[0].file)} has ${earlier[0].rows.length}.`;
    refuse({ file }, message, remedy);
  }
  if (!labels) return;
  if (new Set(labels).size < labels.length)
    refuse({ file }, "A trial has several rows.", "Keep one, or choose among them with where, in a mapping.");
  const other = earlier.find((matrix) => matrix.labels);
  const odd = labels.findIndex((label, i) => other && label !== other.labels?.[i]);
  if (other && odd >= 0) {
    const message = `Trial ${quote(labels[odd])} stands where ${basename(other.file)} has ${quote(other.labels?.[odd])}.`;
    refuse({ file }, message, remedy);
  }
}
