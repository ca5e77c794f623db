import { type Fault, type Path, quote } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { codeFinder } from "../../io/tables/mapping/codes.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { Closing } from "../common/extract.ts";
import { readOwnTable } from "./own-table.ts";
import { loadStatutory, STATUTORY, statutoryName } from "./statutory.ts";
import type { Member, Sex, TableSet } from "./table-set.ts";

export type { Member } from "./table-set.ts";

/** A shipped table's name, or a user's own table. */
type Named = Draft<string | TableKeys>;

/** Someone insured, and the table that they name. */
export interface Life {
  readonly mortality?: string;
  readonly sex?: Sex;
  readonly birth_year: number;
}

type Refuse = (field: "mortality" | "sex" | "birth_year", fault: Fault) => null;

interface Entry {
  readonly name: string;
  /** Null once its fault is reported. */
  readonly set: TableSet | null;
}

const FUND = ["liabilities", "mortality"];
const OTHERS = ["liabilities", "mortality_tables"];

const isSingle = ([{ sex, birth_year }]: TableSet) => sex === undefined && birth_year === undefined;

async function open(closing: Closing, key: Path, named: Named): Promise<TableSet | null> {
  if (typeof named !== "string") return readOwnTable(closing, key, named);
  const name = statutoryName(named);
  if (name) return loadStatutory(name);
  const remedy = `${suggest(named, STATUTORY)} For a table of your own, write { file: … }.`;
  closing.report(key, { message: `${quote(named)} is not a table that nestcap ships.`, remedy });
  return null;
}

function memberFor({ name, set }: Entry, { sex, birth_year }: Life, refuse: Refuse): Member | null {
  if (!set) return null;
  if (set[0].sex && !sex)
    return refuse("sex", { message: `The table ${name} is by sex, and the row has none.`, remedy: "Give sex." });
  const alike = set[0].sex ? set.filter((member) => member.sex === sex) : set;
  if (alike.length === 0)
    return refuse("sex", { message: `The table ${name} has no ${sex} lives.`, remedy: "Add them, or name another." });
  const found = alike.find((member) => (member.birth_year ?? birth_year) === birth_year);
  if (found) return found;
  const youngest = alike.reduce((a, b) => (Number(b.birth_year) > Number(a.birth_year) ? b : a));
  const lacks = `The table ${name} has no generation ${birth_year}`;
  const remedy = "Check the age, or name another table.";
  if (birth_year < Number(youngest.birth_year)) return refuse("birth_year", { message: `${lacks}.`, remedy });
  refuse("birth_year", { message: `${lacks}: its last, ${youngest.birth_year}, is used.`, remedy, warning: true });
  return youngest;
}

/** A study's mortality tables, which gives each life its own and keeps only those that are needed. */
export class Mortality {
  private readonly closing: Closing;
  private readonly fund: Entry;
  private readonly own: ReadonlyMap<string, Entry> | null;
  private readonly findOwn: (typed: string) => string | undefined;
  private readonly shipped = new Map<string, Entry>();
  private readonly asked = new Set<Entry>();
  private readonly needed = new Map<Member, string>();

  private constructor(closing: Closing, fund: Entry, own: ReadonlyMap<string, Entry> | null) {
    this.closing = closing;
    this.fund = fund;
    this.own = own;
    this.findOwn = codeFinder([...(own?.keys() ?? [])]);
  }

  static async read(closing: Closing, fund: Named, others: Readonly<Record<string, Named>> | null = {}) {
    const name = (typeof fund === "string" && statutoryName(fund)) || "liabilities.mortality";
    const entry = { name, set: await open(closing, FUND, fund) };
    const own = new Map<string, Entry>();
    for (const [name, named] of Object.entries(others ?? {}))
      own.set(name, { name, set: await open(closing, [...OTHERS, name], named) });
    return new Mortality(closing, entry, others && own);
  }

  /** Loads the shipped tables among these names, for `tableOf`. */
  async load(names: Iterable<string>): Promise<void> {
    for (const name of new Set(Array.from(new Set(names), statutoryName))) {
      if (!name || this.shipped.has(name)) continue;
      this.shipped.set(name, name === this.fund.name ? this.fund : { name, set: await loadStatutory(name) });
    }
  }

  /** The life's table, by its name in the snapshot: none for the fund's. Null once its fault is reported. */
  tableOf(life: Life, refuse: Refuse): { readonly name?: string; readonly member: Member } | null {
    const entry = life.mortality === undefined ? this.fund : this.entryNamed(life.mortality, refuse);
    const member = entry && memberFor(entry, life, refuse);
    if (entry) this.asked.add(entry);
    if (!entry?.set || !member) return null;
    if (entry === this.fund && isSingle(entry.set)) return { member };
    if (!this.needed.has(member)) {
      let name = [entry.name, member.sex, member.birth_year].filter(Boolean).join(" ");
      while ([...this.needed.values()].includes(name)) name += "'";
      this.needed.set(member, name);
    }
    return { name: this.needed.get(member), member };
  }

  /** The snapshot's tables, once every life has asked for its own. */
  conclude() {
    const { readContext, at, report } = this.closing;
    for (const [name, entry] of this.own ?? []) {
      if (this.asked.has(entry) || !entry.set) continue;
      const remedy = "Name it in a mortality column, or remove it.";
      report([...OTHERS, name], { message: "No policy uses this table.", remedy, warning: true });
    }
    // If the fund's table is by sex or generation, every life names its own, and this one stands idle.
    const fund = this.fund.set?.[0];
    if (fund?.locate) readContext.place([...at, ...FUND], fund.locate);
    for (const [{ locate }, name] of this.needed) if (locate) readContext.place([...at, ...OTHERS, name], locate);
    const tables = [...this.needed].map(([{ table }, name]) => [name, table] as const);
    return {
      mortality: fund?.table ?? null,
      ...(tables.length > 0 && { mortality_tables: Object.fromEntries(tables) }),
    };
  }

  private entryNamed(typed: string, refuse: Refuse): Entry | null {
    if (!this.own) return null;
    const own = this.findOwn(typed);
    const entry = own === undefined ? this.shipped.get(statutoryName(typed) ?? "") : this.own.get(own);
    if (entry) return entry;
    const remedy = `${suggest(typed, [...this.own.keys(), ...STATUTORY])} Or add it to liabilities.mortality_tables.`;
    return refuse("mortality", { message: `There is no mortality table ${quote(typed)}.`, remedy });
  }
}
