import type { Problem } from "../../errors.ts";
import { fundsOf, type Subject } from "../../fund/company.ts";
import type { Fund } from "../../fund/fund.ts";
import { indexOfPut, namedHoldings } from "../../fund/other-assets.ts";
import { creditReach, linkerReach, longestTerm } from "../../fund/portfolio.ts";
import { Diagnostics, type Place, quote, refuse } from "../../io/diagnostics.ts";
import type { InputFile } from "../../io/files.ts";
import type { StreamedLine } from "../../io/tables/grid-types.ts";
import type { Economy } from "../../scenarios/parameters.ts";
import type { Trial } from "../../scenarios/trials.ts";
import { type GivenTrial, type Layout, REAL_PRICE_COLUMN, SERIES_COLUMNS } from "./layout.ts";
import { ownLayout } from "./own-layout.ts";
import type { ScenarioMapping } from "./schema.ts";
import { openSource, provenanceOf, type Source } from "./source.ts";
import { toTrial } from "./to-trial.ts";
import { type TrialRows, trialRows } from "./trial-rows.ts";
import { readVariableFiles, type VariableFiles } from "./variable-files.ts";
import { vendorLayout } from "./vendor-layout.ts";

export interface TableRequest {
  /** A table, a folder, or a mapping of either. */
  readonly file: string;
  /** The steps in a year as the user typed them, not yet checked. */
  readonly stepsPerYear?: unknown;
  /** Read only this many trials, the first. */
  readonly paths?: number;
  /** How the user spells a setting. */
  name(key: string): string;
}

/** How a table was read. */
export interface ImportedTable extends InputFile {
  /** Each file that was read, if a mapping or a folder named several. */
  readonly files?: readonly InputFile[];
  readonly layout: Layout["name"];
  readonly trials: number;
  /** The independent groups of trials whose spread gives each standard error. */
  readonly replicates: number;
  readonly steps_per_year?: number;
  /** The zero-coupon terms that it gives. */
  readonly terms: readonly number[];
  /** The table's own name for each other series that was read. */
  readonly series: Layout["sources"];
}

/** Without a `replicate` column, pairs of trials are dealt to this many groups: a pair may be antithetic. */
const GROUPS = 64;
const MOST_REPLICATES = 1024;
const FEW_REPLICATES = 16;

/** Shows each trial of a table to `visit`, up to the study's horizon. Throws an `InputError` at the first fault. */
export async function readScenarios(
  request: TableRequest,
  study: Subject,
  visit: (trial: Trial, terms: readonly number[]) => void,
): Promise<{ table: ImportedTable; warnings: Problem[] }> {
  const { file, paths, name } = request;
  const diagnostics = new Diagnostics();
  const source = await openSource(file, diagnostics);
  const variables = source.mapping.files && (await readVariableFiles(source.file, source.mapping, study, diagnostics));
  const replicates = new Map<string | number, number>();
  let first: { layout: Contents; given: GivenTrial } | undefined;
  let trials = 0;

  const pending = variables
    ? inFiles(variables, request, study, diagnostics)
    : inTable(source, request, study, diagnostics);
  for await (const { layout, id, place, read } of pending) {
    if (trials === paths) {
      const message = `Only the first ${paths} trials are used.`;
      diagnostics.add({ file }, { message, remedy: `Leave out ${name("paths")} to use them all.`, warning: true });
      break;
    }
    const given = read();
    first ??= { layout, given };
    checkOpening(given, first.given, id, place);
    const group = given.replicate ?? Math.floor(trials / 2) % GROUPS;
    if (!replicates.has(group)) replicates.set(group, replicates.size % MOST_REPLICATES);
    visit(toTrial(given, first.layout, study.horizon, replicates.get(group) ?? 0), first.layout.terms);
    trials++;
  }

  if (!first) refuse({ file }, "The table has no trial.", "Export it again.");
  if (paths !== undefined && trials < paths)
    refuse({ file, key: name("paths") }, `The table has only ${trials} trials.`, "Ask for that many at most.");
  if (replicates.size < FEW_REPLICATES) {
    const groups = `${replicates.size} independent ${replicates.size === 1 ? "group" : "groups"} of trials`;
    const outcome = replicates.size < 2 ? "no error can be estimated" : "errors are rough, and checks can find little";
    const fault = { message: `With ${groups}, ${outcome}.`, remedy: "Give more trials.", warning: replicates.size > 1 };
    diagnostics.add({ file }, fault);
  }
  const warnings = diagnostics.conclude();
  const { layout } = first;
  const table = {
    ...(await provenanceOf(file, source, variables?.inputs)),
    layout: layout.name,
    trials,
    replicates: Math.min(replicates.size, MOST_REPLICATES),
    steps_per_year: request.stepsPerYear as number | undefined,
    terms: layout.terms,
    series: layout.sources,
  };
  return { table, warnings };
}

type Contents = Omit<Layout, "read">;

/** A trial that is found and not yet read. */
interface Pending {
  readonly layout: Contents;
  readonly id: string;
  readonly place: Place;
  read(): GivenTrial;
}

async function* inTable(
  { file, mapping }: Source,
  request: TableRequest,
  study: Subject,
  diagnostics: Diagnostics,
): AsyncGenerator<Pending> {
  let known: Layout | undefined;
  let trials = 0;
  for await (const rows of trialRows(file, mapping, diagnostics)) {
    known ??= layoutOf(rows, mapping, { ...request, file }, study, diagnostics);
    const [layout, { id, lines }] = [known, rows];
    const incomplete = ({ row }: StreamedLine, what: string): never => {
      const otherwise = trials > 2 ? `, or give ${request.name("paths")} ${trials} to use the trials before it` : "";
      return refuse({ file, row }, `Trial ${id} is incomplete: ${what}.`, `Export the table again${otherwise}.`);
    };
    yield { layout, id, place: { file, row: lines[0].row }, read: () => layout.read(lines, study.horizon, incomplete) };
    trials++;
  }
}

function* inFiles(
  { layout, trials, trial }: VariableFiles,
  { file, stepsPerYear = 1, name }: TableRequest,
  study: Subject,
  diagnostics: Diagnostics,
): Generator<Pending> {
  if (stepsPerYear !== 1)
    refuse({ file, key: name("steps_per_year") }, "The columns of these files are years.", "Leave the setting out.");
  checkContents(layout, study, file, diagnostics);
  diagnostics.conclude();
  for (let i = 0; i < trials; i++) yield { layout, id: String(i + 1), place: { file }, read: () => trial(i) };
}

function layoutOf(
  rows: TrialRows,
  mapping: ScenarioMapping,
  request: TableRequest,
  study: Subject,
  diagnostics: Diagnostics,
): Layout {
  const { file, stepsPerYear: steps = mapping.steps_per_year } = request;
  const key = request.name("steps_per_year");
  if (steps !== (mapping.steps_per_year ?? steps))
    refuse({ file, key }, `The mapping has ${mapping.steps_per_year} steps a year.`, "Leave the setting out.");
  rows.cells.learn(rows.lines);
  let layout: Layout;
  if (rows.keys.year >= 0) {
    if (steps !== undefined) refuse({ file, key }, "This table states its years.", "Leave the setting out.");
    layout = ownLayout(rows, mapping, diagnostics);
  } else if (typeof steps === "number" && Number.isInteger(steps) && steps >= 1) {
    layout = vendorLayout(rows, mapping, steps, diagnostics);
  } else {
    const message =
      steps === undefined ? "The table does not say how long a step is." : `${quote(steps)} is not a number of steps.`;
    refuse({ file, key }, message, "Give 1 for years, 2 for half-years or 12 for months.");
  }
  checkContents(layout, study, file, diagnostics);
  diagnostics.conclude();
  return layout;
}

type Add = (message: string, remedy: string, warning?: boolean) => void;

function checkContents(layout: Contents, study: Subject, file: string, diagnostics: Diagnostics): void {
  for (const fund of fundsOf(study)) checkForFund(layout, fund, file, diagnostics);
}

/** What the fund needs and the table lacks. */
function checkForFund(layout: Contents, study: Fund & Economy, file: string, diagnostics: Diagnostics): void {
  const { years, terms, sources, unread } = layout;
  const orMap = unread ? ` Or map one of the series that are not read: ${unread}.` : "";
  const add: Add = (message, remedy, warning = false) => diagnostics.add({ file }, { message, remedy, warning });
  if (years < study.horizon) {
    const message = `The first trial covers ${Math.max(years, 0)} years, and the study's horizon is ${study.horizon}.`;
    add(message, "Export more years, or shorten the horizon.");
  }
  checkTerms("zero-coupon", terms, longestTerm(study), add);
  for (const asset of ["equity", "property"] as const) {
    const held = study.assets[asset]?.market_value || study.management.allocation[asset][0];
    const series = `${SERIES_COLUMNS[asset]} or, in the vendor style, EquityAssets.${asset[0].toUpperCase()}_….TotalReturn`;
    if (held && !sources[asset]) add(`The fund invests in ${asset}, and the table has none.`, `Add ${series}.${orMap}`);
  }
  const { puts = [] } = study.assets;
  const followed = [
    ...namedHoldings(study.assets).map((held) => held.follows),
    ...puts.map((put) => indexOfPut(study.assets, put)),
  ];
  for (const name of new Set(followed)) {
    if (name !== "equity" && name !== "property")
      add(
        `A holding follows ${name}, and a scenario table has no named index.`,
        "Give it follows: equity or follows: property.",
      );
    else if (!sources[name])
      add(`A holding or a put follows ${name}, and the table has none.`, `Add ${SERIES_COLUMNS[name]}.${orMap}`);
  }
  if (!sources.deflator) {
    add(
      "The table has no deflator, so the one-year rates are rolled.",
      `Add it if the numeraire is another.${orMap}`,
      true,
    );
  }
  if (creditReach(study)(0) > 0)
    add(
      "The fund has rated bonds or reads a spread, and a table's credit is not read.",
      "Value it on the study's own scenarios.",
    );
  checkInflation(layout, study, add);
}

/** A table must give the price index and the real curve if the fund reads them, unless a constant rate can stand in. */
function checkInflation({ sources, realTerms = [] }: Contents, study: Fund & Economy, add: Add): void {
  const { inflation } = study.models;
  const { expenses, inflation_lapse } = study.liabilities;
  const needed = linkerReach(study)(0);
  if (needed > 0 && realTerms.length === 0) {
    add(
      "The fund has linkers, and the table has no real curve.",
      `Add ${REAL_PRICE_COLUMN}1 to ${REAL_PRICE_COLUMN}${needed}.`,
    );
  } else if (needed > 0) {
    checkTerms("real zero-coupon", realTerms, needed, add);

    add("The linkers' par floors take the study's volatilities, not the table's.", "Calibrate both alike.", true);
  }
  if (
    sources.inflation ||
    !(needed > 0 || expenses.per_policy > 0 || expenses.fixed || expenses.indexed_of_reserve || inflation_lapse)
  )
    return;
  if (needed > 0 || (inflation && inflation.model !== "constant")) {
    add("The fund depends on inflation, and the table has no price index.", `Add ${SERIES_COLUMNS.inflation}.`);
  } else {
    const message = `Expenses grow at the study's inflation, ${inflation?.rate ?? 0}, and not at the table's.`;
    add(message, "Give the table a price index to change that.", true);
  }
}

function checkTerms(what: string, terms: readonly number[], needed: number, add: Add): void {
  const longest = terms.at(-1) ?? 0;
  const missing = Array.from({ length: needed }, (_, i) => i + 1).filter((term) => !terms.includes(term));
  if (longest < needed) {
    add(`The longest ${what} term is ${longest} years, and the fund needs ${needed}.`, "Export longer terms.");
  } else if (missing.length > 0) {
    const prices = what === "zero-coupon" ? "Prices" : "Real prices";
    add(`${prices} are interpolated for the terms ${missing.join(", ")}.`, "Export every term if value leaks.", true);
  }
}

function checkOpening({ prices, series }: GivenTrial, first: GivenTrial, id: string, place: Place): void {
  if (Math.abs((series.deflator?.[0] ?? 1) - 1) > 1e-9) {
    refuse(place, `The deflator of trial ${id} starts at ${series.deflator?.[0]}.`, "Start it at 1.");
  }
  if (prices.some(([price], i) => Math.abs(price / first.prices[i][0] - 1) > 1e-6)) {
    refuse(place, `Trial ${id} starts from another curve than the first trial.`, "Give trials that all start today.");
  }
}
