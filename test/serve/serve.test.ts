import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, watch, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { sha256 } from "../../shared/io/hash.ts";
import { Folder } from "../../shared/pipeline/serve/folder.ts";
import { FolderTable } from "../../shared/pipeline/serve/folder-table.ts";
import { linkTo } from "../../shared/pipeline/serve/links.ts";
import { apiSuite } from "../aws/support/api-suite.ts";
import { ended, localResult, register, reportsOf, SMALL, start, upload } from "../aws/support/fixture.ts";
import { studyFiles } from "../aws/support/studies.ts";
import { COMMAND, nestcap, scratchFolder } from "../support/command.ts";
import { termStructures } from "../support/study-workbook.ts";
import { LocalServer, until } from "./server.ts";

const scratch = scratchFolder();
const server = new LocalServer(join(scratch, "served"));
const inFolder = (...names) => join(server.folder, ...names);
beforeAll(() => server.start());
afterAll(() => server.stop());

apiSuite(server);

const statusOf = (path, headers) => server.statusOf(path, headers);

describe("the server", () => {
  test("prints its address, and shows only its page and the API's description without the token", async () => {
    expect(server.line).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[0-9a-f]{48}$/);
    expect(await (await fetch(server.line)).text()).toContain('href="/openapi.json"');
    expect((await (await fetch(`${server.origin}/openapi.json`)).json()).paths).toHaveProperty(["/v1/runs"]);
    for (const authorization of ["", "Bearer ", "Bearer wrong", server.token, `Bearer ${server.token}0`])
      expect(await statusOf("/v1/runs", { authorization })).toBe(401);
    for (const path of [`/v1/runs?token=${server.token}`, "/files/events.jsonl", "/incoming/december.xlsx"])
      expect(await statusOf(path)).toBe(401);
  });

  test("refuses a foreign Host or Origin, even with the token", async () => {
    const { port } = new URL(server.origin);
    const status = (headers) => statusOf("/v1/runs", { authorization: `Bearer ${server.token}`, ...headers });
    for (const host of [`example.test:${port}`, "127.0.0.1:1", `127.0.0.1:${port}.example.test`])
      expect([await status({ host }), await statusOf("/", { host })]).toEqual([403, 403]);
    for (const origin of ["https://example.test", "null", "http://127.0.0.1:1"])
      expect(await status({ origin })).toBe(403);
    expect([await status({ origin: server.origin }), await status({ host: `localhost:${port}` })]).toEqual([200, 200]);
  });

  test("gives a file only for its own link, for a quarter of an hour", async () => {
    const { id } = (await server.get("/v1/runs")).items[0];
    const { url } = (await server.get(`/v1/runs/${id}/reports`)).files.find(({ name }) => name === "result.json");
    expect(url).not.toContain(server.token);
    const now = vi.spyOn(Date, "now").mockReturnValue(Date.now() - 902_000);
    const expired = linkTo(server, "GET", `reports/${id}/result.json`);
    now.mockRestore();
    for (const wrong of [url.replace("result", "snapshot"), url.replace("expires=", "expires=9"), expired])
      expect((await fetch(wrong)).status).toBe(403);
    expect((await fetch(url, { method: "PUT", body: "{}" })).status).toBe(403);
    expect((await fetch(url)).status).toBe(200);
  });

  test("reads nothing outside its folder, by a study's paths, a name or a symbolic link", async () => {
    const outside = join(scratch, "curve.csv");
    writeFileSync(outside, studyFiles()["flat-curve.csv"]);
    const files = studyFiles();
    for (const name of [outside, "../curve.csv"]) {
      const study = await upload(server, {
        ...files,
        "study.yaml": files["study.yaml"].replace("flat-curve.csv", name),
      });
      expect((await ended(server, await start(server, { study }))).failure.message).toMatch(/outside the upload/);
      expect((await server.api(`POST /v1/studies/${study}/check`)).body.detail).toMatch(/outside the upload/);
    }
    expect((await server.api("PUT /incoming/..%2F..%2Fcurve.csv", "x")).status).toBe(400);
    expect((await fetch(linkTo(server, "GET", "x").replace("/x", "/..%2Fcurve.csv"))).status).toBe(403);
    expect(() => new Folder(server.folder).read("studies/../../curve.csv")).toThrow(/outside the served folder/);
    symlinkSync(scratch, inFolder("reports", "linked"));
    expect((await fetch(linkTo(server, "GET", "reports/linked/curve.csv"))).status).toBe(500);
    symlinkSync(outside, inFolder("incoming", "linked.csv"));
    await until(() => server.log.includes("incoming/linked.csv is not read"));
    rmSync(inFolder("incoming", "linked.csv"));
  });

  test("survives bad uploads, and keeps none that differs from its hash", async () => {
    const { url, study } = (await server.api("POST /v1/studies", { sha256: sha256("no zip"), bytes: 6 })).body;
    for (const body of ["", "no zap", "no zip, and more"])
      expect((await fetch(url, { method: "PUT", body })).status).toBe(400);
    const cut = request(url, { method: "PUT", headers: { "content-length": 6 } }).on("error", () => {});
    cut.write("no");
    await until(() => readdirSync(inFolder(".uploads")).length > 0);
    cut.destroy();
    await until(() => readdirSync(inFolder(".uploads")).length === 0);
    expect(existsSync(inFolder("studies", `${study}.zip`))).toBe(false);

    expect((await fetch(url, { method: "PUT", body: "no zip" })).status).toBe(200);
    expect((await ended(server, await start(server, { study }))).failure.message).toMatch(/Zip the study again/);
    expect((await server.api(`POST /v1/studies/${study}/check`)).body.detail).toMatch(/Zip the study again/);
    expect((await server.api("POST /v1/runs", "x".repeat(2 ** 21))).status).toBe(413);
    expect((await server.api("GET /v1/runs/%ff")).status).toBe(400);
    const { status, body } = await server.api("PUT /incoming/bad.xlsx", termStructures({ edits: { C11: "high" } }));
    expect([status, body.problems]).toMatchObject([400, [{ row: 11, remedy: expect.any(String) }]]);
  });

  test("refuses a folder or a port that is in use", () => {
    expect(nestcap("serve", server.folder)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Another run is working/),
    });
    const taken = nestcap("serve", join(scratch, "other"), "--port", new URL(server.origin).port);
    expect([taken.status, taken.stderr]).toEqual([2, expect.stringMatching(/--port: Port \d+ is in use/)]);
  });

  test("serves nestcap cloud open", async () => {
    const opened = new LocalServer(undefined, ["cloud", "open"], {
      NESTCAP_API: server.origin,
      NESTCAP_TOKEN: server.token,
    });
    await opened.start();
    onTestFinished(() => opened.stop());
    const run = await start(opened, { study: await upload(opened, studyFiles({ horizon: 3 })), settings: SMALL });
    expect((await ended(opened, run)).status).toBe("succeeded");
    expect(await reportsOf(opened, run)).toEqual(await reportsOf(server, run));
  });

  test("serves nestcap cloud", () => {
    for (const [name, text] of Object.entries(studyFiles())) writeFileSync(join(scratch, name), text);
    const words = "cloud submit study.yaml --method nested --outer 20 --inner 4 --out out".split(" ");
    const env = { ...process.env, NESTCAP_API: server.origin, NESTCAP_TOKEN: server.token };
    expect(spawnSync(process.execPath, [COMMAND, ...words], { cwd: scratch, env }).status).toBe(0);
    expect(readdirSync(join(scratch, "out"))).toEqual(expect.arrayContaining(["result.json", "results.xlsx"]));
  });
});

describe("work under way", () => {
  const LONG = { method: "nested", outer: 320, inner: 512 };
  const midway = (run) =>
    until(async () => {
      const { progress, status } = await server.get(`/v1/runs/${run}`);
      if (!["queued", "running"].includes(status)) throw new Error(`The run has ${status} too soon.`);
      return progress?.done > 0 && progress.done < progress.tasks - 1 && progress;
    });

  test("is cancelled at once, however long its task, and the API answers meanwhile", async () => {
    const run = await start(server, {
      study: await upload(server),
      settings: { ...LONG, outer: 100_000, inner: 8192 },
    });
    await until(async () => (await server.get(`/v1/runs/${run}`)).progress?.tasks > 16);
    expect((await server.api(`POST /v1/runs/${run}/cancel`)).body.status).toBe("cancelled");
    const next = await start(server, { study: await upload(server), settings: SMALL });
    expect((await ended(server, next)).status).toBe("succeeded");
    expect((await server.api(`POST /v1/runs/${run}/resume`)).body).toMatchObject({ status: "queued", attempt: 2 });
    await until(async () => (await server.get(`/v1/runs/${run}`)).status === "running");
    await server.api(`POST /v1/runs/${run}/cancel`);
  });

  test("goes on after a kill from its finished tasks, and all else is as it was", async () => {
    await server.api("DELETE /v1/funds/signed");
    await register(server, "waits", "2024-11-30");
    const closing = (await server.api("POST /v1/closings", { date: "2024-11-30" }, { "idempotency-key": "w" })).body.id;
    await until(async () => (await server.get(`/v1/batches/${closing}`)).status === "waiting");
    const run = await start(server, { study: await upload(server), settings: LONG });
    const proxies = async () => (await server.get("/v1/runs?limit=100")).items.flatMap((one) => one.proxy_run ?? []);
    const [proxy] = await proxies();
    const { url } = (await server.api("POST /v1/studies", { sha256: sha256("cut short"), bytes: 9 })).body;
    request(url, { method: "PUT", headers: { "content-length": 9 } })
      .on("error", () => {})
      .write("cut");
    await until(() => readdirSync(inFolder(".uploads")).length > 0);
    const lists = () =>
      Promise.all(
        ["funds", "curves", "sign-offs", "batches", "audit?limit=100"].map((list) => server.get(`/v1/${list}`)),
      );
    const [before, { token }] = [await lists(), server];
    const { round, done, tasks } = await midway(run);
    await server.stop("SIGKILL");
    // Each task that is computed writes one draft.
    const drafts = new Set();
    const watcher = watch(
      inFolder("tasks", run, String(round - 1)),
      (_, name) => name.endsWith(".tmp") && drafts.add(name),
    );

    await server.start();
    expect(await lists()).toEqual(before);
    expect(existsSync(inFolder(".uploads"))).toBe(false);
    expect(await proxies()).toEqual([proxy]);
    expect(JSON.parse((await reportsOf(server, proxy))["result.json"]).proxy).toMatchObject({ format: 1 });
    expect(await statusOf("/v1/runs", { authorization: `Bearer ${token}` })).toBe(401);
    writeFileSync(inFolder("incoming", "november.xlsx"), termStructures({ date: "2024-11-30" }));
    await server.idle();
    expect(await server.get(`/v1/runs/${run}`)).toMatchObject({ status: "succeeded", attempt: 1 });
    watcher.close();
    expect(drafts.size).toBeGreaterThan(0);
    // The kill may have left one draft behind.
    expect(drafts.size).toBeLessThanOrEqual(tasks - done + 1);
    expect((await reportsOf(server, run))["result.json"]).toBe(await localResult(studyFiles(), LONG));
    expect(await server.get(`/v1/batches/${closing}`)).toMatchObject({ status: "succeeded" });
    expect(await server.stop()).toBe(0);
    const events = readFileSync(inFolder("events.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
    expect(events.filter((event) => event["detail-type"] === "Curve File Rejected")).toHaveLength(1);
  });
});

test("a record that is damaged, or of a later format, is named and never skipped", async () => {
  mkdirSync(join(scratch, "records"));
  const folder = new Folder(join(scratch, "records"));
  const key = { pk: "A", sk: "1" };
  const table = new FolderTable(folder);
  await Promise.all([3, 5, 3].map((done) => table.update(key, { include: { done } })));
  expect(await new FolderTable(folder).get(key)).toEqual({ ...key, format: 1, done: new Set([3, 5]) });
  const [name] = readdirSync(folder.path("table"));
  for (const [text, message] of [
    ['{"format":1,"se', `${name} is damaged`],
    ["null", `${name} is damaged`],
    ['{"format":2}', `${name} is stored in format 2`],
  ]) {
    await folder.write(`table/${name}`, text);
    expect(() => new FolderTable(folder)).toThrow(message);
  }
});
