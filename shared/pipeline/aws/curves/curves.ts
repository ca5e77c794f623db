import { RunError } from "../../../errors.ts";
import type { CurveResource } from "../common/resources.ts";
import { bucket } from "../storage/bucket.ts";
import { objects, partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";

export interface CurveRecord extends CurveResource {
  /** Sorts curves by date, then by arrival. */
  readonly order: string;
}

/** Keeps a publication, unless the same values are already kept, and gives the record that stands. */
export async function storeCurve(curve: CurveResource, bytes: Uint8Array): Promise<CurveRecord> {
  const { date, hash, received_at } = curve;
  await bucket.create(objects.curve(date, hash), bytes);
  // S3 dates its events to the second, so our own clock breaks ties.
  const order = `${date}#${received_at}#${new Date().toISOString()}`;
  return table.create({ pk: partitions.curves, sk: `${date}#${hash}` }, { ...curve, order });
}

/** The last publication to arrive for a date, or the one with that hash. */
export async function findCurve(date: string, hash?: string | null): Promise<CurveRecord | undefined> {
  const versions = await table.all<CurveRecord>(partitions.curves, `${date}#${hash ?? ""}`);
  return versions.toSorted((a, b) => (a.order < b.order ? -1 : 1)).at(-1);
}

export async function curveBytes({ date, hash }: Pick<CurveResource, "date" | "hash">): Promise<Uint8Array> {
  const bytes = await bucket.bytes(objects.curve(date, hash));
  if (!bytes)
    throw new RunError(`${objects.curve(date, hash)} is lost. Restore it from the bucket's versions.`, {
      code: "record-lost",
    });
  return bytes;
}

export function isMonthEnd(date: string): boolean {
  return new Date(Date.parse(date) + 86_400_000).getUTCDate() === 1;
}
