// Installs the package in a user's project, outside the checkout, and uses it there. Each step throws if it fails.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { whileServed } from "./served.ts";

const LIBRARY_USER = `
import { InputError, type RunResult, run } from "nestcap";

const result: RunResult = await run("fund/study.yaml", { tolerance: 0.05, threads: 2 });
const scr: number = result.scr.value;
// @ts-expect-error
const _wrong: string = result.own_funds.value;
// @ts-expect-error
const refused = await run("fund/study.yaml", { method: "guess" }).catch((error) => error instanceof InputError);
console.log(JSON.stringify({ scr, refused }));
`;

// CommonJS, like the app that \`cdk init\` makes.
const CDK_USER = `
import cdk = require("aws-cdk-lib");
import nestcap = require("nestcap/cdk");

const app = new cdk.App({ outdir: "cdk.out" });
const stack = new cdk.Stack(app, "Own");
const { bucket } = new nestcap.Nestcap(stack, "Nestcap", { concurrency: 200 });
new cdk.CfnOutput(stack, "Bucket", { value: bucket.bucketName });
console.log(JSON.stringify(app.synth().getStackByName("Own").template));
`;

/** Without the checkout's own Node, so that the machine's is the one that runs. */
const USER_PATH = (process.env.PATH ?? "")
  .split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

export class UserProject {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "user", private: true }));
  }

  nodeVersion(): string {
    return this.call("node", "--version").trim();
  }

  /** The package brings no other with it, and so no CDK. */
  install(source: string, ...flags: string[]): void {
    this.call("npm", "install", "--no-audit", "--no-fund", ...flags, source);
    const installed = readdirSync(join(this.folder, "node_modules")).filter((name) => !name.startsWith("."));
    assert.deepEqual(installed, ["nestcap"]);
  }

  /** Starts a study and runs it, first with the command and then with the library, whose types are checked. */
  runStudy(...initFlags: string[]): void {
    const nestcap = (...words: string[]) => this.call("node_modules/.bin/nestcap", ...words);
    nestcap("init", "fund", ...initFlags);
    const { scr } = JSON.parse(nestcap("run", "fund/study.yaml", "--tolerance", "0.05", "--out", "results", "--json"));
    assert.ok(scr.low > 0 && existsSync(join(this.folder, "results/result.json")));
    this.compile("library.mts", LIBRARY_USER, "--skipLibCheck", "false");
    assert.deepEqual(JSON.parse(this.call("node", "library.mjs")), { scr: scr.value, refused: true });
  }

  /** Serves an empty folder, and fetches the workbench's page, each file that it names and its example. */
  serveWorkbench(): Promise<void> {
    const command = [join(this.folder, "node_modules/.bin/nestcap"), "serve", "served"];
    return whileServed(command, this.options(), async (address) => {
      const read = async (path: string) => {
        const response = await fetch(new URL(path, address));
        assert.equal(response.status, 200, path);
        return response.text();
      };
      const named = [...(await read("/")).matchAll(/(?:src|href)="(\/.+?)"/g)].map(([, path]) => path);
      assert.ok(named.includes("/workbench.js") && named.includes("/workbench.css"));
      for (const path of named) assert.ok(await read(path), path);
      assert.match(await read("/example.zip"), /study\.yaml/);
    });
  }

  /** Synthesises an app that has its own CDK, for which the checkout's stands. */
  synthesise(): void {
    for (const name of ["aws-cdk-lib", "constructs"])
      symlinkSync(realpathSync(`node_modules/${name}`), join(this.folder, "node_modules", name), "junction");
    this.compile("app.cts", CDK_USER, "--skipLibCheck");
    const { Resources, Outputs } = JSON.parse(this.call("node", "app.cjs"));
    assert.equal(Resources[Outputs.Bucket.Value.Ref].Type, "AWS::S3::Bucket");
    const assets = readdirSync(join(this.folder, "cdk.out"), { recursive: true, encoding: "utf8" });
    assert.ok(
      assets.some((file) => file.endsWith("plan.mjs")),
      "The functions' code is staged.",
    );
  }

  private compile(file: string, source: string, ...flags: string[]): void {
    writeFileSync(join(this.folder, file), source);
    const tsc = resolve("node_modules/typescript/bin/tsc");
    this.call(process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", ...flags, file);
  }

  private options() {
    // npm hands its own project's folders down to a script.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|config_(local_)?prefix)/.test(name),
    );
    const env = { ...Object.fromEntries(inherited), PATH: USER_PATH + delimiter + dirname(process.execPath) };
    return { cwd: this.folder, env };
  }

  private call(command: string, ...words: string[]): string {
    const { status, stdout, stderr, error } = spawnSync(command, words, { ...this.options(), encoding: "utf8" });
    assert.equal(status, 0, `${command} ${words.join(" ")} failed.\n${error ?? stdout + stderr}`);
    return stdout;
  }
}
