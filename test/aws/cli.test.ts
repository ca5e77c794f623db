import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { linkTo } from "../../shared/pipeline/serve/links.ts";
import { LocalServer, until } from "../serve/server.ts";
import { termStructures } from "../support/study-workbook.ts";
import { OPERATOR } from "./support/endpoint.ts";
import { ended, reportsOf, start, upload, useCloud } from "./support/fixture.ts";
import { TOKEN } from "./support/gateway.ts";
import { json, serve } from "./support/http.ts";
import { functionError, sdkEnvironment } from "./support/lambda.ts";
import { studyFiles } from "./support/studies.ts";

const folder = mkdtempSync(join(tmpdir(), "nestcap-cloud-"));
afterAll(() => rmSync(folder, { recursive: true }));
const { "flat-curve.csv": curve, ...fund } = studyFiles({
  name: "Fund B2",
  valuation_date: "2024-12-31",
  curve: { file: "../market/curve.csv" },
});
const files = {
  ...Object.fromEntries(Object.entries(fund).map(([name, text]) => [`fund/${name}`, text])),
  "market/curve.csv": curve,
  "fund/steering.yaml": studyFiles({
    horizon: 3,
    curve: { file: "../market/curve.csv" },
    allocation: { limits: { equity: [0.2, 0.2] }, frontier: 0 },
  })["study.yaml"],
  "fund/private.csv": "Not named by the study.",
  "fund/absolute.yaml": studyFiles({ curve: { file: join(folder, "market/curve.csv") } })["study.yaml"],
};
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

const SMALL = "--method nested --outer 20 --inner 4";

function nestcap(line, env = {}, input = "") {
  return new Promise((done) => {
    const options = { cwd: folder, env: { HOME: folder, ...env } };
    execFile(process.execPath, [resolve("dist/cli.js"), ...line.split(" ")], options, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    ).stdin.end(input);
  });
}

describe("nestcap cloud, signing with AWS credentials", () => {
  const cloud = useCloud({ concurrency: 1 });
  const remote = (line, env) =>
    nestcap(`cloud ${line}`, {
      ...sdkEnvironment(cloud.endpoint.url, OPERATOR),
      NESTCAP_API: cloud.gateway.url,
      ...env,
    });
  const contents = (out) =>
    readdirSync(join(folder, out)).map((name) => [name, readFileSync(join(folder, out, name), "latin1")]);

  test("submit prints and writes what a local run does, and uploads only the files that the study names", async () => {
    const there = await remote(`submit fund/study.yaml ${SMALL} --out there`);
    const here = await nestcap(`run fund/study.yaml ${SMALL} --threads 1 --out here`);
    expect(there).toMatchObject({ status: 0, stdout: here.stdout });
    expect(contents("there")).toEqual(contents("here"));
    const [{ study }] = (await cloud.get("/v1/runs")).items;
    const zip = await cloud.read(`studies/${study}.zip`);
    expect([zip.includes("market/curve.csv"), zip.includes("private.csv")]).toEqual([true, false]);
  });

  test("the standard formula gives the figures and the workbook of a local run, byte for byte", async () => {
    const flags = "fund/study.yaml --paths 64 --regime 2027";
    const there = await remote(`submit ${flags} --command standard-formula --out formula-there`);
    const here = await nestcap(`standard-formula ${flags} --threads 1 --out formula-here`);
    expect(there).toMatchObject({ status: 0, stdout: expect.stringContaining("2027 regime") });
    expect(there.stdout).toBe(here.stdout);
    expect(contents("formula-there")).toEqual(contents("formula-here"));
    expect(contents("formula-there")).toContainEqual(["results.xlsx", expect.stringMatching(/^PK/)]);
    const { scr, eligible_own_funds } = JSON.parse(readFileSync(join(folder, "formula-here/result.json"), "utf8"));
    const [{ figures }] = (await cloud.get("/v1/runs")).items;
    expect(figures).toMatchObject({ scr: { value: scr }, own_funds: eligible_own_funds });
  });

  test.each([
    ["sensitivity", "--move curve --by 0.5%", 0, /^ +\+0\.005 /m],
    ["allocate", "--ratio 900%", 1, /^Infeasible/m],
  ])("%s prints and writes what a local run does", async (command, own, status, line) => {
    const flags = `fund/steering.yaml ${own} ${SMALL} --paths 32`;
    const there = await remote(`submit ${flags} --command ${command} --out ${command}-there`);
    const here = await nestcap(`${command} ${flags} --threads 1 --out ${command}-here`);
    expect(there).toMatchObject({ status, stdout: expect.stringMatching(line) });
    expect(here).toMatchObject({ status, stdout: there.stdout });
    expect(contents(`${command}-there`)).toEqual(contents(`${command}-here`));
    const { base } = JSON.parse(readFileSync(join(folder, `${command}-here/result.json`), "utf8"));
    const [run] = (await cloud.get("/v1/runs")).items;
    expect(run).toMatchObject(
      base
        ? { figures: { scr: { value: base.scr.value } } }
        : { failure: { message: expect.stringMatching(/^No mix was found/) } },
    );
  });

  test("the API solves a five-class programme, and fails a move of an input that the study lacks", async () => {
    const study = await upload(cloud, { "study.yaml": readFileSync("examples/programme/benchmark.yaml") });
    const run = await start(cloud, { study, command: "allocate" });
    expect(await ended(cloud, run)).toMatchObject({ status: "succeeded", figures: { scr: null } });
    const { programme } = JSON.parse(await cloud.read(`reports/${run}/result.json`));
    expect(programme.best.mean_return).toBeCloseTo(0.078358, 5);

    const settings = { moves: [{ input: "models.equity.volatilty", by: 0.01 }] };
    const refused = await start(cloud, { study: await upload(cloud), command: "sensitivity", settings });
    expect((await ended(cloud, refused)).failure).toEqual({
      error: "InputError",
      message: expect.stringMatching(/Did you mean volatility/),
    });
  });

  test("a failed run exits with 1, its cause and the command that resumes it", async () => {
    cloud.interfere = (name, _event, invoke) =>
      name === "value" ? Promise.reject(functionError({ errorType: "Error", errorMessage: "No luck" })) : invoke();
    const failed = await remote(`submit fund/study.yaml ${SMALL}`);
    expect(failed).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/Task 0 of round 0 failed: No luck/),
    });
    cloud.reset();
    const resumed = await remote(`${/resume run-\w+/.exec(failed.stderr)[0]} --json`);
    expect(JSON.parse(resumed.stdout)).toEqual(JSON.parse(readFileSync(join(folder, "here/result.json"), "utf8")));
  });

  test("a detached run can be found again by its key, cancelled, followed and listed", async () => {
    cloud.interfere = (name, _event, invoke) => (name === "plan" ? new Promise(() => {}) : invoke());
    const submit = () => remote("submit fund/study.yaml --command value --key clôture --detach");
    const run = (await submit()).stdout.trim();
    expect((await submit()).stdout.trim()).toBe(run);
    expect(await remote(`fetch ${run}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/is still running/),
    });
    expect((await remote(`cancel ${run}`)).status).toBe(0);
    expect(await remote(`follow ${run}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${run}: cancelled.`),
    });
    expect((await remote("list --limit 2")).stdout).toMatch(
      new RegExp(`^Run .*\\n${run} +cancelled .*\\nrun-\\w+ +succeeded .*Fund B2\\n$`),
    );
  });

  test("a registered fund is closed, with a warning if its positions are older", async () => {
    expect(await remote("register b2 fund/study.yaml")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--country and --va or --no-va"),
    });
    const flags = "--country Euro --no-va --command standard-formula --paths 16";
    expect((await remote(`register b2 fund/study.yaml ${flags}`)).stdout).toMatch(
      /Euro without VA.*give the regulatory/s,
    );
    await cloud.write("incoming/march.xlsx", termStructures({ date: "2025-03-31" }));
    const closing = await remote("close 31/03/2025");
    expect(closing.stdout).toMatch(/b2 +succeeded +indicative +2024-12-31 +2025-03-31/);
    expect(closing.stderr).toContain("b2 was run on older positions, so its figures are not a closing.");
    expect((await remote("history b2")).stdout).toMatch(
      /\nindicative +2024-12-31 +2025-03-31 .*%.*Standard-formula ratio/,
    );
  });

  test("doctor finds a new account's quota too low, and the example's result the local one", async ({
    onTestFinished,
  }) => {
    const lambda = await serve(() =>
      json({ AccountLimit: { ConcurrentExecutions: 10, UnreservedConcurrentExecutions: 10 } }),
    );
    onTestFinished(lambda.close);
    const { status, stdout } = await remote("doctor --json", { AWS_ENDPOINT_URL_LAMBDA: lambda.url });
    expect([status, ...JSON.parse(stdout).checks]).toMatchObject([
      0,
      { check: "credentials", status: "passed" },
      {
        check: "quota",
        status: "warning",
        message: expect.stringContaining("concurrency 5 and reserveConcurrency false"),
      },
      { check: "stack", status: "passed" },
      { check: "example", status: "passed", message: expect.stringContaining("to the bit") },
    ]);
    const refused = await remote("doctor", { AWS_ENDPOINT_URL_LAMBDA: lambda.url, AWS_SECRET_ACCESS_KEY: "another" });
    expect(refused).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/stack +failed .*403.*\nexample +skipped/),
    });
  });

  test("a profile with MFA asks for its code once, and signs as the role", async ({ onTestFinished }) => {
    const codes = [];
    const sts = await serve(({ body }) => {
      codes.push(new URLSearchParams(String(body)).get("TokenCode"));
      const keys = `<AccessKeyId>${OPERATOR}</AccessKeyId><SecretAccessKey>dummy</SecretAccessKey><Expiration>2100-01-01T00:00:00Z</Expiration>`;
      return {
        body: `<AssumeRoleResponse><AssumeRoleResult><Credentials>${keys}</Credentials></AssumeRoleResult></AssumeRoleResponse>`,
      };
    });
    onTestFinished(sts.close);
    const config = join(folder, "aws-config");
    const role = "role_arn=arn:aws:iam::123456789012:role/actuary\nmfa_serial=device\nsource_profile=person";
    writeFileSync(
      config,
      `[profile person]\naws_access_key_id=person\naws_secret_access_key=dummy\n[profile role]\n${role}\n`,
    );
    const { AWS_ACCESS_KEY_ID: _, AWS_SECRET_ACCESS_KEY: __, ...env } = sdkEnvironment(sts.url);
    const profile = { ...env, AWS_CONFIG_FILE: config, AWS_PROFILE: "role" };
    const listed = await nestcap(`cloud list --api ${cloud.gateway.url}`, profile, "123456\n");
    expect([listed, codes]).toMatchObject([{ status: 0, stderr: "MFA code for device: " }, ["123456"]]);
  });

  test.each([
    [2, "submit fund/absolute.yaml", {}, /is an absolute path/],
    [2, "submit fund/study.yaml --outer 3", {}, /--outer: /],
    [2, "follow run-absent", {}, /There is no run run-absent/],
    [2, "list", { NESTCAP_API: "" }, /No stack is named/],
    [1, "list", { AWS_SECRET_ACCESS_KEY: "another" }, /answered 403: Forbidden. Check that your credentials/],
  ])("exits with %i on `%s`, and says why (%#)", async (status, line, env, message) => {
    expect(await remote(line, env)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  });

  describe("open", () => {
    const opening = (env) =>
      new LocalServer(undefined, ["cloud", "open"], {
        HOME: folder,
        ...sdkEnvironment(cloud.endpoint.url, OPERATOR),
        ...env,
      });
    let opened;
    beforeAll(() => {
      opened = opening({ NESTCAP_API: cloud.gateway.url });
      return opened.start();
    });
    afterAll(async () => expect(await opened.stop()).toBe(0));

    test("serves the page, and guards the stack as nestcap serve guards its folder", async () => {
      expect((await fetch(opened.line)).headers.get("content-security-policy")).toMatch(/connect-src 'self'/);
      const [authorization, before] = [`Bearer ${opened.token}`, cloud.deliveries.length];
      const refused = [
        ["/v1/runs", {}],
        ["/v1/runs", { authorization: "Bearer wrong" }],
        ["/v1/runs", { authorization, host: "example.test" }],
        ["/v1/runs", { authorization, origin: "https://example.test" }],
        ["/v2/runs", { authorization }],
        ["/v1/runs/..%2Faudit", { authorization }],
        [linkTo(opened, "GET", "never/given").slice(opened.origin.length), {}],
      ];
      const statuses = await Promise.all(refused.map((request) => opened.statusOf(...request)));
      expect(statuses).toEqual([401, 401, 403, 403, 404, 400, 403]);
      expect(cloud.deliveries).toHaveLength(before);
    });

    test("signs each request, and passes uploads and reports through itself", async () => {
      const { url } = (await opened.api("POST /v1/studies", { sha256: "0".repeat(64), bytes: 1 })).body;
      const study = await upload(opened, studyFiles({ horizon: 3, name: "Été" }));
      const run = await start(opened, { study, command: "value", settings: { paths: 16 } }, "through open");
      await cloud.idle();
      expect(await start(cloud, { study, command: "value", settings: { paths: 16 } }, "through open")).toBe(run);
      const [{ by }] = (await opened.get("/v1/audit?limit=2")).items.slice(1);
      expect(by).toMatch(new RegExp(`:user/${OPERATOR}$`));
      const { files } = await opened.get(`/v1/runs/${run}/reports`);
      for (const link of [url, ...files.map((file) => file.url)]) expect(new URL(link).origin).toBe(opened.origin);
      expect(await reportsOf(opened, run)).toEqual(await reportsOf(cloud, run));
      const page = await fetch(files.find(({ name }) => name === "report.html").url);
      expect(page.headers.get("content-security-policy")).toMatch(/^default-src 'none'/);
      expect((await fetch(page.url, { method: "PUT", body: "x" })).status).toBe(403);
      expect(await opened.api("POST /v1/runs", { study })).toMatchObject({ status: 400, body: { problems: [{}] } });
    });

    test("does not start if the stack refuses its signature", async () => {
      const wrong = opening({ NESTCAP_API: cloud.gateway.url, AWS_SECRET_ACCESS_KEY: "wrong" });
      await expect(wrong.start()).rejects.toThrow("did not start");
      await until(() => wrong.log.includes("answered 403"));
    });
  });
});

describe("nestcap cloud, on a stack that takes JWTs", () => {
  const jwt = { issuer: "https://login.example.com", audience: ["nestcap"] };
  const cloud = useCloud({ jwt, reserveConcurrency: false, scheduleClosings: false });

  test("sends its token, which every route asks for", async () => {
    expect(await nestcap(`cloud list funds --json --api ${cloud.gateway.url}`, { NESTCAP_TOKEN: TOKEN })).toMatchObject(
      { status: 0, stdout: '{\n  "items": []\n}\n' },
    );
    expect(new Set(cloud.template.all("ApiGatewayV2::Route").map((route) => route.AuthorizationType))).toEqual(
      new Set(["JWT"]),
    );
    expect(cloud.template.all("ApiGatewayV2::Authorizer")).toMatchObject([
      { JwtConfiguration: { Issuer: jwt.issuer, Audience: jwt.audience } },
    ]);
  });

  test("that stack has no schedule and reserves no worker, as it was asked", () => {
    expect(cloud.template.all("Events::Rule").filter((rule) => rule.ScheduleExpression)).toEqual([]);
    expect(cloud.functions.value.resource.ReservedConcurrentExecutions).toBeUndefined();
  });
});

test("estimate needs no stack, counts the paths that the run projects, and says that it is an estimate", async () => {
  const { stdout } = await nestcap(`cloud estimate fund/study.yaml ${SMALL} --funds 20`);
  const { work } = JSON.parse((await nestcap(`run fund/study.yaml ${SMALL} --threads 1 --json`)).stdout);
  expect(stdout).toMatch(/an estimate for AWS, not a measurement/);
  expect(stdout).toMatch(new RegExp(`Inner paths +${work.inner_paths.toLocaleString("en")} +in ${work.rounds} rounds`));
});
