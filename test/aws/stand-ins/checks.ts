// npm run test:stand-ins: the run workflow on moto, and the bucket on SeaweedFS. docs/operator/aws-testing.md describes it.

import { GetObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { expect, test } from "vitest";
import { sha256 } from "../../../shared/io/hash.ts";
import { ended, localResult, NESTED, reportsOf, start, upload, useCloud } from "../support/fixture.ts";
import { studyFiles, zipOf } from "../support/studies.ts";
import { StandInCloud } from "./cloud.ts";

const cloud = useCloud({ concurrency: 2, reserveConcurrency: false }, new StandInCloud());

test("moto runs the synthesized workflow to the local result", async () => {
  const before = cloud.deliveries.length;
  const run = await start(cloud, { study: await upload(cloud), settings: NESTED });
  expect(await ended(cloud, run)).toMatchObject({ status: "succeeded" });
  expect(cloud.ends.get(`${run}_1`)).toBe("SUCCEEDED");
  const { "result.json": result } = await reportsOf(cloud, run);
  expect(result).toBe(await localResult(studyFiles(), NESTED));

  const { rounds } = JSON.parse(result).work;
  const tasks = cloud.deliveries.slice(before).filter(([name]) => name === "value").length;
  const reads = cloud.bucketCalls.filter((call) => call.startsWith("GET") && call.includes(run));
  expect(reads).toHaveLength(rounds);
  expect(tasks).toBeGreaterThan(rounds);
  console.log(
    `${rounds} maps and ${tasks} tasks. moto wrote ${cloud.bucketCalls.filter((call) => call.startsWith("PUT")).length} objects.`,
  );
});

test("a bad study is caught, settled and failed, without a retry", async () => {
  const before = cloud.deliveries.length;
  const run = await start(cloud, { study: await upload(cloud, studyFiles({ horizon: -1 })), settings: NESTED });
  expect(await ended(cloud, run)).toMatchObject({
    status: "failed",
    failure: { message: expect.stringMatching(/horizon/) },
  });
  expect(cloud.ends.get(`${run}_1`)).toBe("FAILED");
  expect(cloud.deliveries.slice(before).filter(([name]) => name === "prepare")).toHaveLength(1);
});

test("an upload's link takes only its own length, with its checksum's header", async () => {
  const zip = zipOf(studyFiles({ name: "Another" }));
  const { url, headers } = (await cloud.api("POST /v1/studies", { sha256: sha256(zip), bytes: zip.length })).body;
  const put = async (headers, body) => (await fetch(url, { method: "PUT", headers, body })).status;
  expect([await put(headers, zip.subarray(1)), await put({}, zip), await put(headers, zip)]).toEqual([403, 403, 200]);
});

test("If-None-Match refuses to overwrite, and an overwritten object is read by its version", async () => {
  const at = { Bucket: cloud.bucket, Key: "scratch" };
  const { VersionId } = await cloud.write(at.Key, "first");
  const again = cloud.s3.send(new PutObjectCommand({ ...at, Body: "second", IfNoneMatch: "*" }));
  await expect(again).rejects.toMatchObject({ name: "PreconditionFailed" });
  await cloud.write(at.Key, "third");
  const { Body } = await cloud.s3.send(new GetObjectCommand({ ...at, VersionId }));
  expect([await Body.transformToString(), await cloud.read(at.Key)]).toEqual(["first", "third"]);
});
