// A policy's product and its group under `value --by`. Neither is read unless the study or the command has a use for it.

import { fold } from "../../io/suggest.ts";
import { namedColumns } from "../../io/tables/mapping/bind.ts";
import type { Layout } from "../../io/tables/mapping/layout.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { isBlock } from "../../io/yaml/fields.ts";
import type { Draft } from "../../io/yaml/validate.ts";

type Named = Draft<string | TableKeys>;

export interface Labels {
  /** Whether an assumption depends on the product. */
  readonly byProduct: boolean;
  /** The column that `--by` names. */
  readonly by?: string;
}

/** A table's layout and keys with the labels that are wanted. `groupFrom` is the field whose value is a row's group. */
export function withPolicyLabels<L extends Layout>(layout: L, named: Named, { byProduct, by }: Labels) {
  const keys = (isBlock(named) ? named : {}) as Partial<TableKeys>;
  const { product, group: _, ...others } = layout.fields;
  const isBy = (name: string) => by !== undefined && fold(name) === fold(by);
  const mapped = Object.entries(keys.columns ?? {}).filter(([, source]) => source);
  const source = mapped.find(([field, rule]) => namedColumns({ columns: { [field]: rule } }).some(isBy))?.[0];
  // The space keeps a user's name apart from every property of an object, and is ignored in matching the header.
  const groupFrom = by && (Object.keys({ product, ...others }).find(isBy) ?? source ?? ` ${by}`);
  const readsProduct = byProduct || groupFrom === "product" || mapped.some(([field]) => field === "product");
  const fields = {
    ...others,
    ...(readsProduct && { product }),
    ...(groupFrom?.startsWith(" ") && { [groupFrom]: "text" }),
  };
  // A column that the study lists as unread serves as a label, but never as an assumption.
  const frees = groupFrom?.startsWith(" ") || (groupFrom === "product" && !byProduct);
  const unread = frees && keys.unread?.filter((name) => name === null || !isBy(name));
  return { layout: { ...layout, fields } as L, keys: (unread ? { ...keys, unread } : named) as Named, groupFrom };
}

export const labelOf = (cell: unknown): string | undefined =>
  cell === undefined || cell === null ? undefined : String(cell);

/** The snapshot's rows with their groups: from their own `field`, or else from that of the table's rows. */
export function grouped<Line>(lines: readonly Line[], rows: readonly object[], field: string): Line[] {
  return lines.map((line, i) => {
    const group = labelOf(Reflect.get(line ?? {}, field) ?? Reflect.get(rows[i], field));
    return group === undefined ? line : { ...line, group };
  });
}
