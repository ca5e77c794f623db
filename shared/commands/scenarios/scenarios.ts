import { createWriteStream } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { extname } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import type { Problem } from "../../errors.ts";
import { longestTerm } from "../../fund/portfolio.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import { writeFailure } from "../../io/write-failure.ts";
import { readBoth, type Settings } from "../../pipeline/local/commands.ts";
import { creditColumns } from "../../report/credit-columns.ts";
import { generateTrials } from "../../scenarios/trials.ts";
import { extrasOf } from "../common/trial-extras.ts";
import { scenariosCsv, scenariosParquet } from "./table.ts";

const WRITERS = { ".csv": scenariosCsv, ".parquet": scenariosParquet };

/** Writes the paths that `value` uses: to a file, whole or not at all, or as CSV to a stream. */
export async function writeScenarios(
  path: string,
  settings: Settings,
  { to, terms: asked }: { readonly to: string | Writable; readonly terms?: unknown },
): Promise<{ paths: number; years: number; terms: number; warnings: readonly Problem[] }> {
  const [{ snapshot, warnings }, overrides] = await readBoth(path, settings);
  const { seed, paths } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...overrides };
  const terms = asked ?? longestTerm(snapshot);
  const most = snapshot.curve.rates.length - snapshot.horizon;
  if (typeof terms !== "number" || !Number.isInteger(terms) || terms < 1 || terms > most) {
    const remedy = `Give a whole number from 1 to ${most}, the years that the curve has left at the horizon.`;
    refuse({ key: settings.name("terms") }, `${quote(terms)} is not a term of the curve.`, remedy);
  }
  const trials = generateTrials(snapshot, () => terms, { seed, paths }, extrasOf(snapshot, terms));
  const credit = snapshot.models.credit && creditColumns(snapshot.models.credit, terms);

  if (typeof to === "string") {
    const write = WRITERS[extname(to).toLowerCase() as keyof typeof WRITERS];
    if (!write) refuse({ file: to }, "The name does not tell the format.", "End it in .csv or .parquet.");
    await writeWhole(to, write(trials, credit));
  } else {
    await pipeline(scenariosCsv(trials, credit), to, { end: false });
  }
  return { paths, years: snapshot.horizon, terms, warnings };
}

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
