import { fundsOf } from "../../../fund/company.ts";
import { refuse } from "../../../io/diagnostics.ts";
import { sha256 } from "../../../io/hash.ts";
import type { PreparedStudy, Snapshot } from "../../../study/common/snapshot.ts";
import { readStudy } from "../../../study/read-study.ts";
import type { Dates, RunResource } from "../common/resources.ts";
import { openUpload, type Upload } from "../common/upload.ts";
import { curveBytes } from "../curves/curves.ts";
import { readOnCurve } from "../curves/on-curve.ts";
import { bucket } from "../storage/bucket.ts";
import { objects } from "../storage/layout.ts";

export function refuseMissingStudy(key = "study"): never {
  return refuse({ key }, "No study was uploaded under this hash.", "Upload it first: POST /v1/studies.");
}

export async function uploadedBytes(hash: string, key = "study"): Promise<Uint8Array> {
  const bytes = (await bucket.bytes(objects.study(hash))) ?? refuseMissingStudy(key);
  if (sha256(bytes) !== hash) refuse({ key }, "The upload does not match its hash.", "Upload it again.");
  return bytes;
}

export const fetchUpload = async (study: string): Promise<Upload> => openUpload(await uploadedBytes(study));

/** Reads an uploaded study, on its own curve or on a stored one. */
export async function readUploaded(order: Pick<RunResource, "study" | "curve" | "basis">): Promise<PreparedStudy> {
  const upload = await fetchUpload(order.study);
  if (!order.curve) return readStudy(upload.path, upload.files);

  const { date, hash, ...choice } = order.curve;
  const file = objects.curve(date, hash);
  const study = await readOnCurve(upload, { ...choice, file, bytes: await curveBytes(order.curve) });
  if (order.basis !== "indicative") return study;
  // The name goes wherever the figures go: into the snapshot, the result and every report.
  const { name, valuation_date } = study.snapshot;
  const label = `indicative, not a closing: positions of ${valuation_date} on the curve of ${date}`;
  return { ...study, snapshot: { ...study.snapshot, name: `${name} (${label})` } };
}

/** The dates under keys that are named for one, at any depth. */
function datesIn(value: unknown, key = ""): string[] {
  if (typeof value === "string") return /date/.test(key) && /^\d{4}-\d\d-\d\d$/.test(value) ? [value] : [];
  return typeof value === "object" && value ? Object.entries(value).flatMap(([at, item]) => datesIn(item, at)) : [];
}

export function datesOf(snapshot: Snapshot, curve: string | null): Dates {
  const [{ valuation_date, assets: _assets, liabilities: _liabilities, curve: _curve, movement: _opening, ...market }] =
    fundsOf(snapshot);
  return { positions: valuation_date, curve, quotes: [...new Set(datesIn(market))].sort() };
}
