import { randomUUID } from "node:crypto";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { sha256 } from "../../../shared/io/hash.ts";
import { openUpload } from "../../../shared/pipeline/aws/common/upload.ts";
import { submission } from "../../../shared/pipeline/job.ts";
import { runLocally } from "../../../shared/pipeline/local/runner.ts";
import { readStudy } from "../../../shared/study/read-study.ts";
import { Cloud } from "./cloud.ts";
import { studyFiles, zipOf } from "./studies.ts";

export const NESTED = { method: "nested", outer: 200, inner: 64 };
export const ADAPTIVE = { method: "adaptive", tolerance: 0.05 };
export const SMALL = { method: "nested", outer: 20, inner: 4 };

/** A stack for the tests of one file. After each of them, its calls and payloads are held against AWS's rules. */
export function useCloud(props, cloud = new Cloud()) {
  beforeAll(() => cloud.deploy({ concurrency: 4, ...props }));
  afterAll(() => cloud.stop());
  afterEach(async () => {
    cloud.reset();
    await cloud.idle();
    expect(cloud.denied.splice(0), "calls that the synthesized policies do not allow").toEqual([]);
    expect(cloud.deadLetters.splice(0), "events that no function could handle").toEqual([]);
    expect(cloud.largestPayload, "the largest state payload").toBeLessThan(256 * 1024);
  });
  return cloud;
}

export const upload = (cloud, files = studyFiles()) => uploadBytes(cloud, zipOf(files));

export async function uploadBytes(cloud, zip) {
  const { body } = await cloud.api("POST /v1/studies", { sha256: sha256(zip), bytes: zip.length });
  expect((await fetch(body.url, { method: "PUT", headers: body.headers, body: zip })).status).toBe(200);
  return body.study;
}

export async function start(cloud, body, key = randomUUID()) {
  const reply = await cloud.api("POST /v1/runs", body, { "idempotency-key": key });
  expect(reply.status, JSON.stringify(reply.body)).toBe(202);
  return reply.body.id;
}

export async function ended(cloud, run) {
  await cloud.idle();
  return cloud.get(`/v1/runs/${run}`);
}

/** A run's published files, by way of their links. */
export async function reportsOf(cloud, run) {
  const { files } = await cloud.get(`/v1/runs/${run}/reports`);
  return Object.fromEntries(
    await Promise.all(files.map(async ({ name, url }) => [name, await (await fetch(url)).text()])),
  );
}

/** The text of `result.json` from the local runner, which cuts the work into other tasks. */
export async function localResult(files, settings, command = "run") {
  const { path, files: within } = openUpload(zipOf(files));
  const result = await runLocally(submission(await readStudy(path, within), command, settings), { threads: 1 });
  return `${JSON.stringify(result, null, 2)}\n`;
}

export const EURO = { country: "Euro", volatility_adjustment: false };

/** Registers fund B2 with positions of that date. */
export async function register(cloud, fund, valuation_date, { study: changes, ...options } = {}) {
  const study = await upload(cloud, studyFiles({ name: fund, valuation_date, ...changes }));
  const reply = await cloud.api(`PUT /v1/funds/${fund}`, { study, curve: EURO, settings: SMALL, ...options });
  expect(reply.status, JSON.stringify(reply.body)).toBe(200);
  return reply.body;
}

export async function removeFunds(cloud) {
  for (const { id } of (await cloud.get("/v1/funds")).items) await cloud.api(`DELETE /v1/funds/${id}`);
}
