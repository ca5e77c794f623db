// The stack's table, in memory and in one file for each item. Only the server's main thread holds it.

import { readdirSync } from "node:fs";
import { RunError } from "../../errors.ts";
import { sha256 } from "../../io/hash.ts";
import { FORMAT } from "../aws/storage/layout.ts";
import type { Key, Page, Paging, table } from "../aws/storage/table.ts";
import type { Folder } from "./folder.ts";

export type Table = typeof table;
type Item = Key & Record<string, unknown>;
type Change = Parameters<Table["update"]>[1];

/** JSON has no sets, so `sets` names the attributes whose lists are one. */
interface Stored {
  readonly format: number;
  readonly sets: readonly string[];
  readonly item: Item;
}

const TABLE = "table";
const fileOf = ({ pk, sk }: Key): string => `${TABLE}/${sha256(JSON.stringify([pk, sk])).slice(0, 32)}.json`;

function encode(item: Item): string {
  const sets = Object.keys(item).filter((name) => item[name] instanceof Set);
  const stored: Stored = { format: FORMAT, sets, item };
  return `${JSON.stringify(stored, (_, value) => (value instanceof Set ? [...value] : value))}\n`;
}

function decode(text: string, file: string): Item {
  let stored: Stored | undefined;
  try {
    stored = JSON.parse(text);
  } catch {}
  if (typeof stored?.format === "number" && stored.format !== FORMAT) {
    const message = `${file} is stored in format ${stored.format}, and this is ${FORMAT}. Use a newer nestcap.`;
    throw new RunError(message, { code: "format-too-new" });
  }
  if (typeof stored?.item?.pk !== "string" || typeof stored.item.sk !== "string" || !Array.isArray(stored.sets))
    throw new RunError(`${file} is damaged. Restore it from a copy of the folder.`, { code: "record-lost" });
  for (const name of stored.sets) stored.item[name] = new Set(stored.item[name] as number[]);
  return stored.item;
}

/** One page of `items` in the order of the attribute `by`. `list` tells its positions from those of other lists. */
function pageOf<T>(items: Item[], list: string, by: string, paging: Paging & { backwards?: boolean }): Page<T> {
  const { limit = items.length, after, backwards } = paging;
  if (after && (after.list !== list || after.at === undefined))
    throw Object.assign(new Error("The position is of another list."), { name: "ValidationException" });
  const place = (item: Item) => item[by] as string;
  const precedes = (a: string, b: string) => (backwards ? a > b : a < b);
  const left = items
    .filter((item) => !after || precedes(after.at, place(item)))
    .sort((a, b) => (precedes(place(a), place(b)) ? -1 : 1));
  const next = left.length > limit ? { list, at: place(left[limit - 1]) } : undefined;
  return { items: left.slice(0, limit) as T[], next };
}

export class FolderTable implements Table {
  private readonly folder: Folder;
  private readonly partitions = new Map<string, Map<string, Item>>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(folder: Folder) {
    this.folder = folder;
    const names = folder.has(TABLE) ? readdirSync(folder.path(TABLE)) : [];
    for (const key of names.filter((name) => /^\w{32}\.json$/.test(name)).map((name) => `${TABLE}/${name}`))
      this.hold(decode(String(folder.read(key)), folder.path(key)));
  }

  private find({ pk, sk }: Key): Item | undefined {
    return this.partitions.get(pk)?.get(sk);
  }

  private hold(item: Item): Item {
    this.partitions.set(item.pk, (this.partitions.get(item.pk) ?? new Map()).set(item.sk, item));
    return item;
  }

  /** The disk comes first, so that nothing is ever read that a restart would not find. */
  private async store(key: Key, item: object): Promise<Item> {
    const text = encode({ ...item, ...key, format: FORMAT });
    await this.folder.write(fileOf(key), text);
    return this.hold(decode(text, fileOf(key)));
  }

  /** Changes are made one at a time, so a condition still holds when its change is stored. */
  private inTurn<T>(change: () => Promise<T>): Promise<T> {
    const done = this.turn.then(change);
    this.turn = done.catch(() => {});
    return done;
  }

  async get<T>(key: Key): Promise<T | undefined> {
    return this.find(key) as T | undefined;
  }

  async getMany<T>(keys: readonly Key[]): Promise<T[]> {
    return keys.flatMap((key) => this.find(key) ?? []) as T[];
  }

  async put(key: Key, item: object): Promise<void> {
    await this.inTurn(() => this.store(key, item));
  }

  create<T extends object>(key: Key, item: T): Promise<T> {
    return this.inTurn(async () => (this.find(key) ?? (await this.store(key, item))) as T);
  }

  update<T>(key: Key, { set = {}, include = {}, whenOneOf = {}, whenAtMost = {} }: Change): Promise<T | undefined> {
    return this.inTurn(async () => {
      const item: Record<string, unknown> = structuredClone(this.find(key)) ?? {};
      const holds =
        Object.entries(whenOneOf).every(([name, values]) => values.includes(item[name])) &&
        Object.entries(whenAtMost).every(([name, most]) => (item[name] as string) <= most);
      if (!holds) return undefined;
      for (const [path, value] of Object.entries(set)) {
        const names = path.split(".");
        const holder = names.slice(0, -1).reduce((within, name) => within[name] as typeof item, item);
        holder[names[names.length - 1]] = value;
      }
      for (const [name, number] of Object.entries(include))
        item[name] = new Set(item[name] as Set<number> | undefined).add(number);
      return (await this.store(key, item)) as T;
    });
  }

  delete(key: Key): Promise<boolean> {
    return this.inTurn(async () => {
      this.folder.remove(fileOf(key));
      return this.partitions.get(key.pk)?.delete(key.sk) ?? false;
    });
  }

  /** Deletes every partition whose key starts so. */
  async drop(prefix: string): Promise<void> {
    for (const [pk, items] of this.partitions) {
      if (!pk.startsWith(prefix)) continue;
      for (const sk of items.keys()) await this.delete({ pk, sk });
      this.partitions.delete(pk);
    }
  }

  async page<T>(pk: string, options: Parameters<Table["page"]>[1]): Promise<Page<T>> {
    const { prefix = "" } = options;
    const items = [...(this.partitions.get(pk)?.values() ?? [])].filter(({ sk }) => sk.startsWith(prefix));
    return pageOf(items, pk, "sk", options);
  }

  async all<T>(pk: string, prefix?: string): Promise<T[]> {
    return (await this.page<T>(pk, { prefix })).items;
  }

  async list<T>(list: "runs" | "batches", paging: Paging): Promise<Page<T>> {
    const items = [...this.partitions.values()].flatMap((partition) =>
      [...partition.values()].filter((item) => item.listed_in === list),
    );
    return pageOf(items, list, "listed_as", { ...paging, backwards: true });
  }
}
