// Makes a release's fixtures from the build in dist/: npx node test/release/freeze.ts NAME

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { GetObjectCommand, ListObjectsV2Command } from "@aws-sdk/client-s3";
import { ScanCommand } from "@aws-sdk/lib-dynamodb";
import { zipSync } from "fflate";
import { Cloud } from "../aws/support/cloud.ts";
import { EURO, register, SMALL, start, upload } from "../aws/support/fixture.ts";
import { functionError } from "../aws/support/lambda.ts";
import { termStructures } from "../support/study-workbook.ts";
import { FIXTURES } from "./archive.ts";
import { surface } from "./surface.ts";

const [release] = process.argv.slice(2);
if (!release) throw new Error("Name the release.");

const studies = readdirSync("examples").filter((name) => name !== "programme");
/** By output folder, the words after `nestcap`. */
const COMMANDS = {
  ...Object.fromEntries(studies.map((name) => [`value-${name}`, `value examples/${name}/study.yaml --paths 64`])),
  adaptive: "run examples/a1/study.yaml --tolerance 0.05",
  nested: "run examples/b2/study.yaml --method nested --outer 400 --inner 16",
  lsmc: "run examples/a1/study.yaml --method lsmc --outer 8000 --inner 8",
  "standard-formula": "standard-formula examples/closing/study.yaml --paths 64",
  compare: "standard-formula examples/a1/study.yaml --paths 64 --compare --tolerance 0.05",
  sensitivity: "sensitivity examples/a1/study.yaml --move curve --by 0.5% --paths 256 --tolerance 0.05",
  allocate: "allocate examples/a1/study.yaml --paths 256 --tolerance 0.1 --frontier 2",
  programme: "allocate examples/programme/study.yaml",
  calibrate: "calibrate examples/euro-fund/study.yaml --paths 64",
  validate: "validate examples/a1/study.yaml",
};

function localFiles() {
  const folder = mkdtempSync(join(tmpdir(), "nestcap-release-"));
  cpSync("examples", join(folder, "examples"), { recursive: true });
  for (const [out, words] of Object.entries(COMMANDS)) {
    const line = [resolve("dist/cli.js"), ...words.split(" "), "--out", `out/${out}`];
    const { status, stderr } = spawnSync(process.execPath, line, { cwd: folder, encoding: "utf8" });
    if (status !== 0) throw new Error(`nestcap ${words} failed: ${stderr}`);
  }
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  // Nothing reads a page back, so its name is enough.
  const files = names.map((name) => [
    name,
    name.endsWith(".html") ? Buffer.alloc(0) : readFileSync(join(folder, name)),
  ]);
  rmSync(folder, { recursive: true });
  return Object.fromEntries(files);
}

/** The bucket and the table after a closing of two funds, a run that succeeded and one that failed half-way. */
async function awsFiles() {
  const cloud = new Cloud();
  await cloud.deploy({ concurrency: 2 });
  await register(cloud, "current", "2024-12-31");
  await register(cloud, "stale", "2024-09-30", { curve: { ...EURO, volatility_adjustment: true } });
  await cloud.write("incoming/EIOPA_RFR_20241231_Term_Structures.xlsx", termStructures());
  await cloud.idle();
  await cloud.api("POST /v1/closings", { date: "2024-12-31" }, { "idempotency-key": "closing" });
  const study = await upload(cloud);
  await start(cloud, { study, command: "value", settings: { paths: 64 } });
  await cloud.idle();
  const crash = () => Promise.reject(functionError({ errorType: "RunError", errorMessage: "Stopped on purpose." }));
  cloud.interfere = (name, _event, invoke) => (name === "reduce" ? crash() : invoke());
  await start(cloud, { study, settings: SMALL });
  await cloud.idle();

  const replies = {};
  const get = async (path) => {
    const { status, body } = await cloud.api(`GET ${path}`);
    if (status === 200) replies[path] = body;
    return body;
  };
  const parts = { funds: ["", "/history"], runs: ["", "/balance-sheet", "/quantiles", "/reports"], batches: [""] };
  for (const [list, ends] of Object.entries({ ...parts, curves: [""] })) {
    for (const { id, date } of (await get(`/v1/${list}`)).items) {
      for (const end of ends) await get(`/v1/${list}/${id ?? date}${end}`);
    }
  }
  const { Items } = await cloud.dynamo.send(new ScanCommand({ TableName: cloud.table }));
  const asStored = (key, item) => (item instanceof Set ? { number_set: [...item] } : key === "url" ? "" : item);
  const files = {
    "aws/table.json": Buffer.from(JSON.stringify(Items, asStored)),
    "aws/replies.json": Buffer.from(JSON.stringify(replies, asStored)),
  };
  for (const { Key } of (await cloud.s3.send(new ListObjectsV2Command({ Bucket: cloud.bucket }))).Contents) {
    const { Body } = await cloud.s3.send(new GetObjectCommand({ Bucket: cloud.bucket, Key }));
    files[`aws/bucket/${Key}`] = Key.endsWith(".html") ? Buffer.alloc(0) : await Body.transformToByteArray();
  }
  await cloud.stop();
  return files;
}

const offered = join(FIXTURES, `${release}.json`);
writeFileSync(offered, JSON.stringify({ commands: COMMANDS, ...surface() }, null, 2), { flag: "wx" });
execFileSync("npx", ["biome", "format", "--write", offered]);
writeFileSync(join(FIXTURES, `${release}.zip`), zipSync({ ...localFiles(), ...(await awsFiles()) }, { level: 9 }));
