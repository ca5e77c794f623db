// Takes in what was dropped, and keeps the outcome while the user looks at other views.

import type { Answer } from "../../shared/pipeline/aws/api/routes.ts";
import { CLOUD_LIMITS } from "../../shared/pipeline/aws/common/limits.ts";
import { go, place } from "../address.ts";
import { call, send } from "../api/client.ts";
import { refresh } from "../api/hooks.ts";
import type { Curve } from "../api/resources.ts";
import { announce } from "../parts/announce.tsx";
import { Store } from "../store.ts";
import { currentWords } from "../wording/index.ts";
import { type Delivery, type Files, Refusal, sorted, zipped } from "./files.ts";

export type CheckedStudy = Answer<"checkStudy"> & { readonly hash: string };

/** With neither `study` nor `error`, it is still being read. */
export interface StudyIntake {
  readonly name: string;
  readonly delivery?: Delivery;
  readonly study?: CheckedStudy;
  readonly error?: unknown;
}

export interface CurveIntake {
  readonly name: string;
  readonly curve?: Curve;
  readonly error?: unknown;
}

export const studyIntake = new Store<StudyIntake | undefined>(undefined);
export const curveIntakes = new Store<readonly CurveIntake[]>([]);

/** Gives the hash under which the server keeps the file. */
async function upload(file: Blob): Promise<string> {
  if (file.size === 0) throw new Refusal("empty");
  if (file.size > CLOUD_LIMITS.uploadBytes) throw new Refusal("tooLarge");
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
  const sha256 = [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const { url, headers } = await call("uploadStudy", { body: { sha256, bytes: file.size } });
  await send(url, { method: "PUT", headers, body: file });
  return sha256;
}

const explained = (error: unknown) => (error instanceof DOMException ? new Refusal("unreadable") : error);

/** Uploads and checks a study. Of several that came together, `name` says which. */
export async function takeStudy(name: string, delivery: Exclude<Delivery, { kind: "curves" }>): Promise<void> {
  const begun = { name, delivery };
  studyIntake.set(begun);
  announce(currentWords().studies.reading(name));
  try {
    const hash = await upload(delivery.kind === "zip" ? delivery.zip : await zipped(delivery.files, name));
    const study = { ...(await call("checkStudy", { params: { study: hash } })), hash };
    if (studyIntake.value !== begun) return;
    studyIntake.set({ ...begun, study });
    announce(`${currentWords().studies.ready}, ${study.name}`);
  } catch (error) {
    if (studyIntake.value === begun) studyIntake.set({ ...begun, error: explained(error) });
  }
}

async function takeCurves(files: Files): Promise<void> {
  curveIntakes.set([...files.keys()].map((name) => ({ name })));
  for (const [name, file] of files) {
    const outcome = await upload(file)
      .then(async (hash) => ({ curve: await call("addCurve", { body: { upload: hash, file: name.slice(-200) } }) }))
      .catch((error: unknown) => ({ error: explained(error) }));
    curveIntakes.set(curveIntakes.value.map((one) => (one.name === name ? { name, ...outcome } : one)));
    refresh();
  }
}

export async function takeIn(given: Files | Promise<Files>): Promise<void> {
  let name = "";
  const showStudies = () => place.value.view === "runs" || go("runs");
  try {
    const files = await given;
    name = [...files.keys()][0]?.split("/")[0] ?? "";
    const delivery = await sorted(files);
    // A closing that waits for its curve is on the first view, where the outcome is shown too.
    if (delivery.kind !== "curves" || place.value.view !== "closings") showStudies();
    if (delivery.kind === "curves") return await takeCurves(delivery.files);
    await takeStudy((delivery.kind === "files" && delivery.studies[0]) || name, delivery);
  } catch (error) {
    showStudies();
    studyIntake.set({ name, error: explained(error) });
  }
}

export const takeExample = (): Promise<void> =>
  takeIn(send("/example.zip").then(async (response) => new Map([["example.zip", await response.blob()]])));
