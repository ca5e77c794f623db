import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sha256 } from "../../shared/io/hash.ts";
import { openApi } from "../../shared/pipeline/aws/api/openapi.ts";
import { apiSuite, problemOf } from "./support/api-suite.ts";
import { ended, SMALL, start, upload, useCloud } from "./support/fixture.ts";

const cloud = useCloud({ concurrency: 1 });

apiSuite(cloud);

test("the OpenAPI file is up to date, and describes every route of the gateway", () => {
  const file = JSON.parse(readFileSync("schema/openapi.json", "utf8"));
  expect(file, "Run npm run schema").toEqual(JSON.parse(JSON.stringify(openApi())));
  const described = Object.entries(file.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
  );
  const deployed = cloud.template.all("ApiGatewayV2::Route").map(({ RouteKey }) => RouteKey);
  expect(deployed.sort()).toEqual([...described, "ANY /{unknown+}"].sort());
});

test("uploads are signed for one length and one checksum, for a quarter of an hour", async () => {
  const { body } = await cloud.api("POST /v1/studies", { sha256: sha256("x"), bytes: 1 });
  expect(Object.fromEntries(new URL(body.url).searchParams)).toMatchObject({
    "X-Amz-SignedHeaders": "content-length;host;x-amz-checksum-sha256",
    "X-Amz-Expires": "900",
  });
  expect(body.url).not.toMatch(/crc32/i);
  expect(body.headers).toEqual({ "x-amz-checksum-sha256": Buffer.from(sha256("x"), "hex").toString("base64") });
});

test("a request that is repeated starts no second execution", async () => {
  const [body, before] = [{ study: await upload(cloud), settings: SMALL }, cloud.executions.size];
  const [run] = await Promise.all([start(cloud, body, "twice"), start(cloud, body, "twice")]);
  await cloud.idle();
  await start(cloud, body, "twice");
  expect([...cloud.executions.keys()].slice(before)).toEqual([`${run}_1`]);
});

test("a run starts when a request that broke off is repeated", async () => {
  const study = await upload(cloud);
  cloud.refuses = ({ action }) => action === "states:StartExecution";
  expect(
    await problemOf(cloud, 500, "POST /v1/runs", { study, settings: SMALL }, { "idempotency-key": "a key" }),
  ).toMatch(/Repeating it is safe/);
  cloud.reset();
  expect((await ended(cloud, await start(cloud, { study, settings: SMALL }, "a key"))).status).toBe("succeeded");
});
