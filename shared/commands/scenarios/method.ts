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
import type { PreparedStudy, Snapshot } from "../../study/common/snapshot.ts";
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

type Asked = Request<Values<typeof SETTINGS>>;

/** A table's description, and its text or bytes in the format that a file's extension names. */
interface Output {
  readonly contents: string;
  pieces(extension: string, file?: string): Iterable<string> | AsyncIterable<Uint8Array>;
}

function checkTerms(terms: unknown, most: number, when: string, { name }: Asked): void {
  if (typeof terms === "number" && Number.isInteger(terms) && terms >= 1 && terms <= most) return;
  const remedy = `Give a whole number from 1 to ${most}, the years that the curve has left ${when}.`;
  refuse({ key: name("terms") }, `${quote(terms)} is not a term of the curve.`, remedy);
}

/** The paths that `value` uses. */
function riskNeutral(snapshot: Snapshot, request: Asked): Output {
  const { settings, name } = request;
  const { seed, paths } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...settings };
  const { terms = termsNeeded(snapshot), years } = settings;
  if (years !== undefined)
    refuse({ key: name("years") }, "Risk-neutral paths run to the horizon.", `Give it with ${name("real_world")}.`);
  checkTerms(terms, snapshot.curve.rates.length - snapshot.horizon, "at the horizon", request);
  const trials = generateTrials(snapshot, () => terms, { seed, paths }, extrasOf(snapshot, terms));
  const credit = snapshot.models.credit && creditColumns(snapshot.models.credit, terms);
  return {
    contents: `${amount(paths)} trials of ${snapshot.horizon} years, with terms to ${terms} years`,
    pieces(extension, file) {
      const write = WRITERS[extension as keyof typeof WRITERS];
      if (!write) refuse({ file }, "The name does not tell the format.", "End it in .csv or .parquet.");
      return write(trials, credit);
    },
  };
}

async function realWorld(snapshot: Snapshot, request: Asked): Promise<Output> {
  const { settings, name } = request;
  const { realWorldCsv, USUAL_TERMS } = await import("./real-world.ts");
  const { seed, paths: count, years = 1 } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...settings };
  if (snapshot.real_world.scenario_table)
    refuse(
      { key: "real_world.scenarios" },
      "The study has scenarios of its own.",
      "Remove the table to draw from the study's laws.",
    );
  const spare = snapshot.curve.rates.length - snapshot.horizon;
  if (years > spare)
    refuse(
      { key: name("years") },
      `The curve ends ${spare} years after the horizon.`,
      `Give ${spare} at most, or extend the curve.`,
    );
  const most = snapshot.curve.rates.length - years;
  if (settings.terms !== undefined) checkTerms(settings.terms, most, "at the end", request);
  const terms = settings.terms
    ? Array.from({ length: settings.terms }, (_, i) => i + 1)
    : USUAL_TERMS.filter((term) => term <= most);
  return {
    contents: `${amount(count)} real-world scenarios of ${years === 1 ? "one year" : `${years} years`}`,
    pieces(extension, file) {
      if (extension !== ".csv") refuse({ file }, "Real-world scenarios are written as CSV.", "End the name in .csv.");
      return realWorldCsv(snapshot, { seed, count, years, terms });
    },
  };
}

/** Writes the table to a file, whole or not at all, or as CSV to standard output. */
export async function act(request: Asked, { snapshot, warnings }: PreparedStudy): Promise<Answer<Written>> {
  const { out: to, real_world } = request.settings;
  const { contents, pieces } = await (real_world ? realWorld : riskNeutral)(snapshot, request);
  if (to !== undefined) {
    await writeWhole(to, pieces(extname(to).toLowerCase(), to));
    return { result: { note: `${contents}, written to ${to}`, warnings } };
  }
  try {
    await pipeline(pieces(".csv"), process.stdout, { end: false });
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
