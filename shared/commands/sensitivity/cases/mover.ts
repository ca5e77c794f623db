// Moves one input of a study, and reads the result like any other study.

import { applyEdits, differences, type Edit, valueAt } from "../../../capital/edits.ts";
import { applyVariant } from "../../../capital/variant.ts";
import type { Problem } from "../../../errors.ts";
import { fundNames } from "../../../fund/company.ts";
import type { Liabilities } from "../../../fund/fund.ts";
import { Diagnostics, keyOf, type Path, refuse } from "../../../io/diagnostics.ts";
import type { StudyFiles } from "../../../io/files.ts";
import { LIMITS } from "../../../io/limits.ts";
import { ReadContext } from "../../../io/read-context.ts";
import { suggest } from "../../../io/suggest.ts";
import type { Unit } from "../../../io/tables/cells.ts";
import { isBlock } from "../../../io/yaml/fields.ts";
import { FUND_KEYS } from "../../../study/common/check.ts";
import type { Snapshot } from "../../../study/common/snapshot.ts";
import { fittedEconomy } from "../../../study/models/read.ts";
import { checkedSnapshot, type ReadStudy } from "../../../study/read-study.ts";
import { afterMarketMove, checkRateMove, unmovedHolders } from "./market-moves.ts";
import { movedQuotes } from "./moved-quotes.ts";
import { linear, moved, type Step } from "./moves.ts";

export interface Change {
  readonly edits: readonly Edit[];
  /** The numbers that were moved, as they were. A single input has `from`. */
  readonly before: readonly number[];
  readonly from?: number;
  readonly warnings: readonly Problem[];
}

const NOT_INPUTS = ["kind", "format", "simulation", "sensitivity", "allocation", "calibration", "control_totals"];

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every((entry) => typeof entry === "number");
const isMovable = (value: unknown): value is number | number[] => typeof value === "number" || isNumbers(value);

/** `assets.caps[0].strike`, or `assets.caps.0.strike`. */
const pathOf = (key: string): Path =>
  key
    .split(/[.[\]]/)
    .filter(Boolean)
    .map((step) => (/^\d{1,3}$/.test(step) ? Number(step) : step));

export class Mover {
  private readonly path: string;
  private readonly files: StudyFiles;
  private readonly base: ReadStudy;

  constructor(path: string, files: StudyFiles, base: ReadStudy) {
    this.path = path;
    this.files = files;
    this.base = base;
  }

  /** Throws an `InputError` if there is no such input, or if the moved study is not sound. */
  async move(step: Step): Promise<Change> {
    const names = fundNames(this.base.snapshot);
    // A fund's name may hold dots and digits, so it is matched whole.
    const [name] = names.filter((one) => step.input.startsWith(`funds.${one}.`)).sort((a, b) => b.length - a.length);
    const path = pathOf(name === undefined ? step.input : step.input.slice(`funds.${name}.`.length));
    if (NOT_INPUTS.includes(String(path[0]))) refuse({}, "This is no input of the model.", "Name another key.");
    if (name !== undefined) return this.moveAt(["funds", name, ...path], step);
    return names.length > 0 && FUND_KEYS.includes(path[0])
      ? this.inEveryFund(names, path, step)
      : this.moveAt(path, step);
  }

  /** A fund's key with no fund named moves in every fund that has it. */
  private async inEveryFund(names: readonly string[], path: Path, step: Step): Promise<Change> {
    const { study, snapshot } = this.base;
    const has = (at: Path) => {
      const rows = valueAt(snapshot, at.slice(0, -1));
      const isColumn = Array.isArray(rows) && rows.some((row) => typeof row?.[String(at.at(-1))] === "number");
      return isColumn || [study, snapshot].some((root) => valueAt(root, at) !== undefined);
    };
    const paths = names
      .filter((name) => path[0] !== "liabilities" || !valueAt(snapshot, ["funds", name, "assets_alone"]))
      .map((name) => ["funds", name, ...path]);
    const held = paths.filter(has);
    const changes: Change[] = [];
    for (const at of held.length > 0 ? held : paths) changes.push(await this.moveAt(at, step));
    return {
      edits: changes.flatMap(({ edits }) => edits),
      before: changes.flatMap(({ before }) => before),
      ...(changes.length > 0 && changes.every(({ from }) => from === changes[0].from) && { from: changes[0].from }),
      warnings: changes.flatMap(({ warnings }) => warnings),
    };
  }

  private async moveAt(path: Path, step: Step): Promise<Change> {
    const { study, snapshot } = this.base;
    const fund = path[0] === "funds" ? path.slice(0, 2) : [];
    const inFund = path.slice(fund.length);
    if (["market.rates", "curve", "curve.rates"].includes(step.input)) return this.curve(step);
    if (path[0] === "market") return this.edited(this.differences(afterMarketMove(snapshot, step)));
    if (path.at(-1) === "quotes" && valueAt(study, [...path, "file"])) return this.quotes(path, step);
    if (inFund.join(".") === "liabilities.mortality" && valueAt(snapshot, path)) return this.mortality(fund, step);

    const [stated, stored] = [valueAt(study, path), valueAt(snapshot, path)];
    const value = [stated, stored].find(isMovable);
    if (value !== undefined) {
      const next = typeof value === "number" ? moved(value, step) : value.map((entry) => moved(entry, step));
      const change = await (isMovable(stated)
        ? this.restated(path, next)
        : this.edited([{ at: path, value: next }, ...this.lots(path, value, next)]));
      return { ...change, before: [value].flat(), ...(typeof value === "number" && { from: value }) };
    }
    const [at, column] = [path.slice(0, -1), String(path.at(-1))];
    const rows = valueAt(snapshot, at);
    const cells = Array.isArray(rows)
      ? rows.map((row) => row?.[column]).filter((cell) => typeof cell === "number")
      : [];
    if (cells.length > 0) return { ...(await this.edited([{ at, column, ...linear(step) }])), before: cells };
    // A key that is left out has no value to move from, but can be given one.
    if (step.kind === "to" && stated === undefined && isBlock(valueAt(study, at)))
      return this.restated(path, step.size);
    const [unmoved] = unmovedHolders(snapshot, step.input);
    if (unmoved && inFund[0] === "assets") refuse({}, "The study gives no such value.", unmoved.remedy);
    return this.unknown(path);
  }

  /** Checks the snapshot as these edits leave it. Nothing is fitted again. */
  async edited(edits: readonly Edit[]): Promise<Change> {
    const readContext = this.readContext();
    await checkedSnapshot({ ...applyEdits(this.base.snapshot, edits) }, readContext);
    return { edits, before: [], warnings: readContext.diagnostics.conclude() };
  }

  /** A holding's lots move in proportion to their total. */
  private lots(path: Path, before: unknown, after: unknown): Edit[] {
    const at = [...path.slice(0, -1), "lots"];
    if (!valueAt(this.base.snapshot, at) || !before) return [];
    return [{ at, column: String(path.at(-1)), times: Number(after) / Number(before), plus: 0 }];
  }

  /** Where each fund's keys stand. */
  private places(): Path[] {
    const names = fundNames(this.base.snapshot);
    return names.length > 0 ? names.map((name) => ["funds", name]) : [[]];
  }

  private readContext(files = this.files): ReadContext {
    const placeOf = (path: Path) => ({ key: keyOf(path) });
    return new ReadContext(this.path, files, { value: undefined, placeOf }, new Diagnostics());
  }

  /** Reads the study again with this key in place, or with the block above it if that was left to its default. */
  private restated(path: Path, value: unknown): Promise<Change> {
    const { keys, study } = this.base;
    const absent = path.findIndex((_, i) => valueAt(keys, path.slice(0, i + 1)) === undefined);
    const at = absent < 0 ? path : path.slice(0, absent + 1);
    return this.reread([{ at, value: valueAt(applyEdits(study, [{ at: path, value }]), at) }], this.files);
  }

  private async reread(edits: readonly Edit[], files: StudyFiles): Promise<Change> {
    const readContext = this.readContext(files);
    // The control totals are those of the study as it stands.
    const { snapshot } = await checkedSnapshot(
      applyEdits(this.base.keys, [...edits, ...this.places().map((at) => ({ at: [...at, "control_totals"] }))]),
      readContext,
    );
    return { edits: this.differences(snapshot), before: [], warnings: readContext.diagnostics.conclude() };
  }

  /** Of the record of a calibration, a method reads the curve's alone. */
  private differences(after: Snapshot): Edit[] {
    const [old, next] = [this.base.snapshot, after].map((one) => ({
      ...one,
      calibration: one.calibration && { curve: one.calibration.curve },
    }));
    return differences(old, next);
  }

  /** Every zero rate moves. Bonds keep their spreads, and models are fitted again to the same quotes. */
  private async curve(step: Step): Promise<Change> {
    const { study, snapshot } = this.base;
    checkRateMove(step);
    const [rates, basic_rates] = [snapshot.curve.rates, snapshot.curve.basic_rates].map((own) =>
      own?.map((rate) => moved(rate, step)),
    );
    const curve = { ...snapshot.curve, rates: rates as number[], ...(basic_rates && { basic_rates }) };
    // Rates that are out of range must be refused before anything is priced on them.
    await this.edited([
      { at: ["curve"], value: curve },
      ...this.places().map((at) => ({ at: [...at, "assets", "bonds"], value: [] })),
    ]);
    const readContext = this.readContext();
    const source = {
      readContext,
      diagnostics: readContext.diagnostics,
      decimalMark: study?.tables?.decimal_mark ?? undefined,
    };
    const { record: _, ...economy } = study ? await fittedEconomy(source, study, curve) : { record: {} };
    const warnings = readContext.diagnostics.conclude();
    if (!study && Object.keys(snapshot.calibration ?? {}).some((key) => key !== "curve"))
      warnings.push({ message: "A snapshot's models are not fitted again.", remedy: "Give the study instead." });
    const after = { ...snapshot, ...applyVariant(snapshot, { rates }), ...economy, curve } as Snapshot;
    const change = await this.edited(this.differences(after));
    return { ...change, before: snapshot.curve.rates, warnings: [...warnings, ...change.warnings] };
  }

  private async quotes(path: Path, step: Step): Promise<Change> {
    const { files } = this;
    const { study } = this.base;
    const keys = valueAt(study, path) as { file: string; unit?: Unit; sheet?: string };
    const file = files.resolve(this.path, keys.file);
    const table = { ...keys, decimalMark: study?.tables?.decimal_mark ?? undefined, diagnostics: new Diagnostics() };
    const bytes = movedQuotes(await files.read(file, LIMITS.archiveBytes), file, step, table);
    return this.reread([{ at: [...path, "sheet"] }], {
      ...files,
      read: async (name, most) => (name === file ? bytes : files.read(name, most)),
    });
  }

  /** The yearly probability of death moves, up to 1, in every table. */
  private mortality(fund: Path, step: Step): Promise<Change> {
    if (step.kind !== "share") refuse({}, "Mortality moves by a share of itself.", "Give share.");
    const { mortality, mortality_tables: others = {} } = valueAt(this.base.snapshot, [
      ...fund,
      "liabilities",
    ]) as Liabilities;
    const tables = [
      { at: ["liabilities", "mortality", "lx"], lx: mortality.lx },
      ...Object.entries(others).map(([name, { lx }]) => ({ at: ["liabilities", "mortality_tables", name, "lx"], lx })),
    ];
    const edits = tables.map(({ at, lx }) => {
      const value = [lx[0]];
      for (let age = 1; age < lx.length; age++)
        value.push(lx[age] > 0 ? value[age - 1] * Math.max(1 - moved(1 - lx[age] / lx[age - 1], step), 0) : 0);
      return { at: [...fund, ...at], value };
    });
    return this.edited(edits);
  }

  private unknown(path: Path): never {
    const { study, snapshot } = this.base;
    const within = (at: Path): string[] =>
      [valueAt(study, at), valueAt(snapshot, at)].flatMap((value) => {
        if (isBlock(value)) return Object.keys(value).filter((key) => at.length > 0 || !NOT_INPUTS.includes(key));
        const rows = Array.isArray(value) ? value.filter(isBlock) : [];
        return rows.flatMap((row) => Object.keys(row).filter((column) => typeof row[column] === "number"));
      });
    const depth = path.findIndex((_, i) =>
      [study, snapshot].every((root) => valueAt(root, path.slice(0, i + 1)) === undefined),
    );
    const at = depth < 0 ? path : path.slice(0, depth);
    const known = [...new Set(within(at))];
    if (depth < 0) {
      const remedy =
        known.length > 0 ? `Add one of: ${known.join(", ")}.` : "Name a number, a list of them or a column.";
      refuse({}, "The input is not a number.", remedy);
    }
    const remedy = known.length > 0 ? suggest(String(path[depth]), known) : "Check the key.";
    refuse({}, `${keyOf(at) || "The study"} has no ${path[depth]} that can be moved.`, remedy);
  }
}
