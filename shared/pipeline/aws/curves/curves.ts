import { RunError } from "../../../errors.ts";
import type { CurveResource, Decision, ListedCurve } from "../common/resources.ts";
import { bucket } from "../storage/bucket.ts";
import { objects, partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";

export interface CurveRecord extends CurveResource {
  /** Sorts curves by date, then by when each arrived or was last put in force. */
  readonly order: string;
  readonly withdrawn?: Decision | null;
  /** False until all that follows from its latest change is done. */
  readonly announced?: boolean;
}

const curveKey = ({ date, hash }: CurveResource) => ({ pk: partitions.curves, sk: `${date}#${hash}` });

/** S3 dates its events to the second, so our own clock breaks ties. */
export const orderAt = (date: string, time: string): string =>
  `${date}#${time.slice(0, 19)}.000Z#${new Date().toISOString()}`;

/** Keeps a publication, unless the same values are already kept, and gives the record that stands. */
export async function storeCurve(curve: CurveResource, bytes: Uint8Array): Promise<CurveRecord> {
  const { date, hash, received_at } = curve;
  await bucket.create(objects.curve(date, hash), bytes);
  return table.create(curveKey(curve), { ...curve, order: orderAt(date, received_at), announced: false });
}

/** Does nothing if the curve has been withdrawn or put in force since it was read. */
export function changeCurve(curve: CurveRecord, set: Partial<CurveRecord>): Promise<CurveRecord | undefined> {
  return table.update(curveKey(curve), { set, whenOneOf: { order: [curve.order] } });
}

/** A date's publications, the latest first. The one in force is the latest that is not withdrawn. */
export async function curvesOf(date: string): Promise<(CurveRecord & ListedCurve)[]> {
  const curves = await table.all<CurveRecord>(partitions.curves, `${date}#`);
  curves.sort((a, b) => (a.order < b.order ? 1 : -1));
  const first = curves.find(({ withdrawn }) => !withdrawn);
  return curves.map((curve) => ({
    ...curve,
    withdrawn: curve.withdrawn ?? null,
    status: curve === first ? "in-force" : curve.withdrawn ? "withdrawn" : "replaced",
  }));
}

export const inForce = <Curve extends ListedCurve>(curves: readonly Curve[]): Curve | undefined =>
  curves.find(({ status }) => status === "in-force");

/** A date's curve in force, or the one with that hash. */
export async function findCurve(date: string, hash?: string | null) {
  const curves = await curvesOf(date);
  return hash ? curves.find((curve) => curve.hash === hash) : inForce(curves);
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
