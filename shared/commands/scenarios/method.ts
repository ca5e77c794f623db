import { createWriteStream } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import type { Problem } from "../../errors.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import { writeFailure } from "../../io/write-failure.ts";
import { creditColumns } from "../../report/credit-columns.ts";
import { amount } from "../../report/format.ts";
import { generateTrials } from "../../scenarios/trials.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import type { Answer, Printout, Request } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import { extrasOf, termsNeeded } from "../common/trial-extras.ts";
import type { SETTINGS } from "./settings.ts";
import { scenariosCsv, scenariosParquet } from "./table.ts";

export { readFund as read } from "../common/read-fund.ts";

const WRITERS = { ".csv": scenariosCsv, ".parquet": scenariosParquet };

interface Written {
  /** Absent if the reader of standard output stopped early. */
  readonly note?: string;
  readonly warnings: readonly Problem[];
}

/** Writes the paths that `value` uses: to a file, whole or not at all, or as CSV to standard output. */
export async function act(
  { settings, name }: Request<Values<typeof SETTINGS>>,
  { snapshot, warnings }: PreparedStudy,
): Promise<Answer<Written>> {
  const { seed, paths, out: to } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...settings };
  const { terms = termsNeeded(snapshot) } = settings;
  const most = snapshot.curve.rates.length - snapshot.horizon;
  if (typeof terms !== "number" || !Number.isInteger(terms) || terms < 1 || terms > most) {
    const remedy = `Give a whole number from 1 to ${most}, the years that the curve has left at the horizon.`;
    refuse({ key: name("terms") }, `${quote(terms)} is not a term of the curve.`, remedy);
  }
  const trials = generateTrials(snapshot, () => terms, { seed, paths }, extrasOf(snapshot, terms));
  const credit = snapshot.models.credit && creditColumns(snapshot.models.credit, terms);

  const contents = `${amount(paths)} trials of ${snapshot.horizon} years, with terms to ${terms} years`;
  if (to !== undefined) {
    const write = WRITERS[extname(to).toLowerCase() as keyof typeof WRITERS];
    if (!write) refuse({ file: to }, "The name does not tell the format.", "End it in .csv or .parquet.");
    await writeWhole(to, write(trials, credit));
    return { result: { note: `${contents}, written to ${to}`, warnings } };
  }
  try {
    await pipeline(scenariosCsv(trials, credit), process.stdout, { end: false });
    return { result: { note: contents, warnings } };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPIPE") return { result: { warnings: [] } };
    throw error;
  }
}

export const printout = ({ note }: Written): Printout => ({ note });

async function writeWhole(file: string, pieces: Iterable<string> | AsyncIterable<Uint8Array>): Promise<void> {
  const unwritable = ({ code }: NodeJS.ErrnoException): never =>
    refuse({ file }, `The table cannot be written here (${code}).`, "Name a file in a folder that you may write in.");
  const partial = `${file}.${process.pid}.partial`;
  await (await open(partial, "w").catch(unwritable)).close();
  try {
    await pipeline(pieces, createWriteStream(partial)).catch((error) => Promise.reject(writeFailure(file, error)));
    await rename(partial, file).catch(unwritable);
  } finally {
    await rm(partial, { force: true });
  }
}
