// A policy file with rows taken out, changed or added, column by column: no row becomes an object.

import type { ModelPoint } from "../fund.ts";
import { NumberWriter, TextWriter } from "./column-writers.ts";
import { cellOf, holdsText } from "./columns.ts";
import { policiesIn } from "./policies.ts";
import { type PolicyFile, packPolicies, policyFile } from "./policy-file.ts";

export interface Rewrite {
  /** The rows that stay, in order. All, by default. */
  readonly kept?: ArrayLike<number>;
  /** By column: its new cell in a row of the old file, NaN for an empty one. */
  readonly changed?: Readonly<Record<string, (row: number) => number>>;
  readonly added?: readonly ModelPoint[];
}

export function rewrittenPolicies(file: PolicyFile, { kept, changed = {}, added = [] }: Rewrite): PolicyFile {
  const extra = packPolicies(added);
  const [before, after] = [file, extra].map((model_points) => policiesIn({ model_points }));
  const staying = kept?.length ?? file.rows;
  const sameRows = staying === file.rows && added.length === 0;
  const names = new Set([file.columns, changed, extra.columns].flatMap(Object.keys));
  const copied = [...names].filter((name) => sameRows && !Object.hasOwn(changed, name));

  function written<Cell, Writer extends { push(cell: Cell): void }>(
    writer: Writer,
    ofOld: (row: number) => Cell,
    ofAdded: (row: number) => Cell,
  ): Writer {
    for (let i = 0; i < staying; i++) writer.push(ofOld(kept ? kept[i] : i));
    for (let row = 0; row < added.length; row++) writer.push(ofAdded(row));
    return writer;
  }
  function* writers() {
    for (const name of names) {
      if (copied.includes(name)) continue;
      if ([file, extra].some(({ columns }) => Object.hasOwn(columns, name) && holdsText(columns[name]))) {
        const [old, more] = [before.texts(name), after.texts(name)];
        const texts = written(
          new TextWriter(),
          (row) => old && cellOf(old, row),
          (row) => more && cellOf(more, row),
        );
        yield [name, texts] as const;
      } else {
        const [old, more] = [before.numbers(name), after.numbers(name)];
        const ofOld = Object.hasOwn(changed, name) ? changed[name] : (row: number) => (old ? cellOf(old, row) : NaN);
        yield [name, written(new NumberWriter(), ofOld, (row) => (more ? cellOf(more, row) : NaN))] as const;
      }
    }
  }
  const rewritten = policyFile(staying + added.length, writers());
  const same = Object.fromEntries(copied.map((name) => [name, file.columns[name]]));
  return { ...rewritten, columns: { ...same, ...rewritten.columns } };
}
