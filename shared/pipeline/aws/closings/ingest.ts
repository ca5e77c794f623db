import * as z from "zod";
import { InputError } from "../../../errors.ts";
import { refuse } from "../../../io/diagnostics.ts";
import { sha256 } from "../../../io/hash.ts";
import { describeSize, LIMITS } from "../../../io/limits.ts";
import { clipped } from "../common/failures.ts";
import { storeCurve } from "../curves/curves.ts";
import { checkPublication } from "../curves/publication.ts";
import { announce } from "../storage/announce.ts";
import { bucket } from "../storage/bucket.ts";
import { FORMAT, objects } from "../storage/layout.ts";
import { curveLanded } from "./curve-changes.ts";

export const objectCreated = z.object({
  time: z.iso.datetime(),
  detail: z.object({ object: z.object({ key: z.string(), size: z.number(), "version-id": z.string().optional() }) }),
});
type Landed = z.infer<typeof objectCreated>["detail"]["object"];

function checkSize(file: string, size: number): void {
  if (size > LIMITS.archiveBytes)
    refuse({ file }, `The file is over ${describeSize(LIMITS.archiveBytes)}.`, "Give one month's curve.");
}

/** Reads the very version that raised the event, whether or not the event spells its key as in a URL. */
async function download({ key, size, "version-id": version }: Landed) {
  checkSize(key, size);
  const decoded = new URLSearchParams(`key=${key.replaceAll("&", "%26")}`).get("key") as string;
  for (const file of new Set([key, decoded])) {
    const bytes = await bucket.bytes(file, version);
    if (bytes) return { file, bytes };
  }
  return refuse({ file: key }, "The file was deleted before it could be read.", "Copy it to the bucket again.");
}

async function setAside(file: string, bytes: Uint8Array | undefined, error: InputError) {
  const hash = sha256(bytes ?? file);
  const report = objects.rejected(hash, "problems.json");
  if (bytes) await bucket.put(objects.rejected(hash, "file"), bytes);
  await bucket.put(report, JSON.stringify({ format: FORMAT, file, problems: error.problems }, null, 2));
  await announce("rejected", { file, report, message: clipped(error.message) });
  return { rejected: report };
}

/** Checks and keeps EIOPA's file. Only a date's curve in force starts a batch, and only once. */
export async function takeIn(file: string, bytes: Uint8Array, time: string) {
  checkSize(file, bytes.length);
  const { date, hash } = await checkPublication(bytes, file);
  // Such a date would stand as the latest for ever.
  if (date > time) refuse({ file }, `The reference date, ${date}, has not come yet.`, "Download it again.");
  const curve = { date, hash, file, received_at: new Date(time).toISOString() };
  return { date, hash, batch: await curveLanded(await storeCurve(curve, bytes), file) };
}

/** Takes in a file that has landed in the bucket, or sets it aside. */
export async function ingest({ time, detail: { object } }: z.infer<typeof objectCreated>) {
  // The console makes a folder by storing an empty object.
  if (object.key.endsWith("/")) return {};
  let landed: { file: string; bytes: Uint8Array } | undefined;
  try {
    landed = await download(object);
    return await takeIn(landed.file, landed.bytes, time);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return setAside(landed?.file ?? object.key, landed?.bytes, error);
  }
}
