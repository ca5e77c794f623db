// What follows when a date's curve in force changes. Each change stays unannounced until all of it is done, so that
// repeating one that broke off finishes it.

import { sha256 } from "../../../io/hash.ts";
import type { Decision } from "../common/resources.ts";
import { type CurveRecord, changeCurve, curvesOf, findCurve, inForce, orderAt } from "../curves/curves.ts";
import { announce } from "../storage/announce.ts";
import { startBatch, startRecorded } from "./batches.ts";
import { alertIfOutdated } from "./sign-offs.ts";

/** A place after all of the date's curves, even if two clocks disagree. */
async function lastPlace(date: string): Promise<string> {
  const [{ order: latest }] = await curvesOf(date);
  const now = orderAt(date, new Date().toISOString());
  return now > latest ? now : `${latest}+`;
}

/** Alerts, and recalibrates the funds on a curve that has come into force. Gives their batch. */
async function takeEffect(curve: CurveRecord, cause: "published" | "reinstated", id: string): Promise<string> {
  const { date, hash, file } = curve;
  const others = (await curvesOf(date)).filter((other) => other.hash !== hash);
  const previous = others.find(({ withdrawn }) => !withdrawn) ?? others.at(0);
  if (curve.announced === false && (previous || cause === "reinstated")) {
    const message = `The curve of ${date} is now that of ${file}. Results on any other are superseded.`;
    await announce("replaced", { date, hash, previous_hash: previous?.hash ?? null, cause, message });
    await alertIfOutdated(date);
  }
  await startBatch({ id, kind: "curve", date, curve_hash: hash });
  await changeCurve(curve, { announced: true });
  return id;
}

const firstBatch = ({ date, hash }: CurveRecord): string => `curve-${date}-${hash.slice(0, 12)}`;
const laterBatch = (curve: CurveRecord): string => `${firstBatch(curve)}-${sha256(curve.order).slice(0, 8)}`;

/** Acts on a file that is stored. One seen before never comes back by itself, since an event may be delivered late. */
export async function curveLanded(stored: CurveRecord, file: string): Promise<string | undefined> {
  const { date, hash } = stored;
  await startRecorded(date);
  const current = await findCurve(date);
  if (current?.hash === hash) return takeEffect(current, "published", firstBatch(current));
  const message =
    `${file} holds a curve of ${date} that is ${stored.withdrawn ? "withdrawn" : "replaced"}, so closings do not take it. ` +
    `If it is the right one: nestcap cloud reinstate ${date} ${hash.slice(0, 12)} --reason "…"`;
  await announce("ignored", { date, hash, file, in_force: current?.hash ?? null, message });
}

/** Puts a withdrawn or replaced curve in force. */
export async function reinstate({ date, hash }: CurveRecord): Promise<void> {
  await startRecorded(date);
  for (;;) {
    const curves = await curvesOf(date);
    const current = inForce(curves);
    if (current?.hash === hash) {
      if (current.announced === false) await takeEffect(current, "reinstated", laterBatch(current));
      return;
    }
    const curve = curves.find((one) => one.hash === hash) as CurveRecord;
    const changed = await changeCurve(curve, { withdrawn: null, order: await lastPlace(date), announced: false });
    if (changed) return void (await takeEffect(changed, "reinstated", laterBatch(changed)));
  }
}

/** Bars a curve from closings. The latest of the date's others is then in force. */
export async function withdraw({ date, hash }: CurveRecord, withdrawn: Decision): Promise<void> {
  await startRecorded(date);
  let curve: CurveRecord | undefined;
  while (!curve?.withdrawn) {
    curve = (await findCurve(date, hash)) as CurveRecord;
    // A new order makes the change fail for whoever read the curve before it.
    if (!curve.withdrawn) curve = await changeCurve(curve, { withdrawn, order: `${curve.order}+`, announced: false });
  }
  if (curve.announced) return;
  const current = await findCurve(date);
  const message =
    `The curve of ${date} in ${curve.file} is withdrawn, and results on it are superseded. ` +
    (current ? `That of ${current.file} is in force.` : "Closings of that date wait for another.");
  await announce("withdrawn", { date, hash, ...curve.withdrawn, in_force: current?.hash ?? null, message });
  await alertIfOutdated(date);
  if (current && current.order < curve.order) {
    // An earlier curve has come back into force.
    const id = `${firstBatch(current)}-${sha256(curve.order).slice(0, 8)}`;
    await startBatch({ id, kind: "curve", date, curve_hash: current.hash });
  }
  await changeCurve(curve, { announced: true });
}
