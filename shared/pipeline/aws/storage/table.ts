import { setTimeout as sleep } from "node:timers/promises";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import {
  BatchGetCommand,
  DeleteCommand,
  DynamoDBDocumentClient,
  GetCommand,
  PutCommand,
  QueryCommand,
  UpdateCommand,
} from "@aws-sdk/lib-dynamodb";
import { RunError } from "../../../errors.ts";
import { CLIENT_OPTIONS, ignoring, variable } from "./environment.ts";
import { FORMAT, LIST_INDEX } from "./layout.ts";

export type Key = { readonly pk: string; readonly sk: string };
export type Cursor = Readonly<Record<string, string>>;

export interface Paging {
  readonly limit?: number;
  readonly after?: Cursor;
}

export interface Page<T> {
  readonly items: T[];
  readonly next?: Cursor;
}

interface Change {
  /** By attribute, with a point between nested names. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Numbers to put in a set, where adding one twice changes nothing. */
  readonly include?: Readonly<Record<string, number>>;
  /** The change is made only if each of these attributes has one of the values listed. */
  readonly whenOneOf?: Readonly<Record<string, readonly unknown[]>>;
  readonly whenAtMost?: Readonly<Record<string, string>>;
}

const KEYS_IN_A_READ = 100;
const REFUSED = ignoring("ConditionalCheckFailedException");

const client = DynamoDBDocumentClient.from(new DynamoDBClient(CLIENT_OPTIONS), {
  marshallOptions: { removeUndefinedValues: true, allowImpreciseNumbers: true },
  unmarshallOptions: { wrapNumbers: Number },
});
const named = () => ({ TableName: variable("TABLE") });

function checked<T>(item: Record<string, unknown>): T {
  if (item.format !== FORMAT) {
    throw new RunError(
      `${item.pk} is stored in format ${item.format}, and this is ${FORMAT}. Deploy a newer nestcap.`,
      { code: "format-too-new" },
    );
  }
  return item as T;
}

/** Names and values go in as placeholders, so that no text is ever read as an expression. */
function expressionsOf({ set, include = {}, whenOneOf = {}, whenAtMost = {} }: Change) {
  const names: Record<string, string> = {};
  const values: Record<string, unknown> = {};
  const place = <T>(places: Record<string, T>, mark: string, item: T): string => {
    const placeholder = `${mark}${Object.keys(places).length}`;
    places[placeholder] = item;
    return placeholder;
  };
  const name = (path: string) => path.replace(/[^.]+/g, (part) => place(names, "#n", part));
  const value = (item: unknown) => place(values, ":v", item);

  const sets = Object.entries({ ...set, format: FORMAT }).map(([path, item]) => `${name(path)} = ${value(item)}`);
  const adds = Object.entries(include).map(([path, item]) => `${name(path)} ${value(new Set([item]))}`);
  const conditions = [
    ...Object.entries(whenOneOf).map(([path, items]) => `${name(path)} IN (${items.map(value).join(", ")})`),
    ...Object.entries(whenAtMost).map(([path, item]) => `${name(path)} <= ${value(item)}`),
  ];
  return {
    UpdateExpression: `SET ${sets.join(", ")}${adds.length > 0 ? ` ADD ${adds.join(", ")}` : ""}`,
    ConditionExpression: conditions.join(" AND ") || undefined,
    ExpressionAttributeNames: names,
    ExpressionAttributeValues: values,
  };
}

async function query<T>(input: Omit<QueryCommand["input"], "TableName">, paging: Paging): Promise<Page<T>> {
  const { Items = [], LastEvaluatedKey } = await client.send(
    new QueryCommand({ ...named(), ...input, Limit: paging.limit, ExclusiveStartKey: paging.after }),
  );
  return { items: Items.map(checked<T>), next: LastEvaluatedKey };
}

/** The stack's table. Every read but `list` sees all the writes before it. */
export const table = {
  async get<T>(Key: Key): Promise<T | undefined> {
    const { Item } = await client.send(new GetCommand({ ...named(), Key, ConsistentRead: true }));
    return Item && checked<T>(Item);
  },

  /** The items that exist, in no order. */
  async getMany<T>(keys: readonly Key[]): Promise<T[]> {
    const { TableName } = named();
    const found: T[] = [];
    for (const left: object[] = [...keys]; left.length > 0; ) {
      const RequestItems = { [TableName]: { Keys: left.splice(0, KEYS_IN_A_READ), ConsistentRead: true } };
      const { Responses, UnprocessedKeys } = await client.send(new BatchGetCommand({ RequestItems }));
      found.push(...(Responses?.[TableName] ?? []).map(checked<T>));
      const unread = UnprocessedKeys?.[TableName]?.Keys ?? [];
      left.push(...unread);
      if (unread.length > 0) await sleep(200 * Math.random());
    }
    return found;
  },

  async put(key: Key, item: object): Promise<void> {
    await client.send(new PutCommand({ ...named(), Item: { ...item, ...key, format: FORMAT } }));
  },

  /** Stores an item unless its key is taken, and gives whichever stands. */
  async create<T extends object>(key: Key, item: T): Promise<T> {
    const Item = { ...item, ...key, format: FORMAT };
    const put = new PutCommand({ ...named(), Item, ConditionExpression: "attribute_not_exists(pk)" });
    return (await client.send(put).catch(REFUSED)) ? item : ((await table.get<T>(key)) as T);
  },

  /** The item as changed, or undefined if a condition did not hold. */
  async update<T>(Key: Key, change: Change): Promise<T | undefined> {
    const update = new UpdateCommand({ ...named(), Key, ...expressionsOf(change), ReturnValues: "ALL_NEW" });
    return (await client.send(update).catch(REFUSED))?.Attributes as T | undefined;
  },

  /** False if there was no such item. */
  async delete(Key: Key): Promise<boolean> {
    const { Attributes } = await client.send(new DeleteCommand({ ...named(), Key, ReturnValues: "ALL_OLD" }));
    return Attributes !== undefined;
  },

  page<T>(pk: string, options: Paging & { readonly prefix?: string; readonly backwards?: boolean }): Promise<Page<T>> {
    const { prefix, backwards } = options;
    const input = {
      KeyConditionExpression: `pk = :pk${prefix ? " AND begins_with(sk, :prefix)" : ""}`,
      ExpressionAttributeValues: { ":pk": pk, ...(prefix && { ":prefix": prefix }) },
      ScanIndexForward: !backwards,
      ConsistentRead: true,
    };
    return query(input, options);
  },

  async all<T>(pk: string, prefix?: string): Promise<T[]> {
    const items: T[] = [];
    let after: Cursor | undefined;
    do {
      const page: Page<T> = await table.page<T>(pk, { prefix, after });
      items.push(...page.items);
      after = page.next;
    } while (after);
    return items;
  },

  /** Newest first. The index may lag by a moment. */
  list<T>(list: "runs" | "batches", paging: Paging): Promise<Page<T>> {
    const input = {
      IndexName: LIST_INDEX,
      KeyConditionExpression: "listed_in = :list",
      ExpressionAttributeValues: { ":list": list },
      ScanIndexForward: false,
    };
    return query(input, paging);
  },
};
