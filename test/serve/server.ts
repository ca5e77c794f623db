import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { hasEnded } from "../../shared/pipeline/aws/common/resources.ts";
import { COMMAND } from "../support/command.ts";

/** The first answer of `look` that is true. */
export async function until(look) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(25)) {
    const seen = await look();
    if (seen) return seen;
  }
  throw new Error(`This never came true: ${look}`);
}

/** The built `nestcap serve`, with the methods of the tests' stack. */
export class LocalServer {
  log = "";

  /** Other `words` and variables start `nestcap cloud open` in its place. */
  constructor(folder, words = ["serve", folder, "--threads", "1"], env = process.env) {
    Object.assign(this, { folder, words, env });
  }

  async start() {
    this.process = spawn(process.execPath, [COMMAND, ...this.words], { env: this.env });
    this.exited = once(this.process, "exit");
    this.process.stderr.on("data", (text) => {
      this.log += text;
    });
    [this.line] = await Promise.race([once(createInterface(this.process.stdout), "line"), this.exited]);
    if (typeof this.line !== "string") throw new Error(`The server did not start. ${this.log}`);
    [this.origin, this.token] = this.line.split("/#token=");
  }

  async stop(signal = "SIGTERM") {
    this.process.kill(signal);
    return (await this.exited)[0];
  }

  async api(line, given, headers = {}) {
    const [method, path] = line.split(" ");
    const body = typeof given === "string" || given instanceof Uint8Array ? given : JSON.stringify(given);
    const authorization = `Bearer ${this.token}`;
    const response = await fetch(`${this.origin}${path}`, { method, body, headers: { authorization, ...headers } });
    return { status: response.status, type: response.headers.get("content-type"), body: await response.json() };
  }

  /** The status of a request as it is written: `fetch` would mend its path and its `Host`. */
  statusOf(path, headers) {
    return new Promise((resolve, reject) => {
      const answered = (response) => resolve(response.resume().statusCode);
      request(this.origin, { path, headers }, answered).on("error", reject).end();
    });
  }

  async get(path) {
    const { status, body } = await this.api(`GET ${path}`);
    if (status !== 200) throw new Error(`GET ${path} gave ${status}: ${JSON.stringify(body)}`);
    return body;
  }

  async write(key, bytes) {
    if (key.startsWith("incoming/")) return this.api(`PUT /${key}`, bytes);
    mkdirSync(dirname(join(this.folder, key)), { recursive: true });
    writeFileSync(join(this.folder, key), bytes);
  }

  async idle() {
    for (const list of ["batches", "runs"])
      await until(async () => (await this.get(`/v1/${list}?limit=100`)).items.every(hasEnded));
  }
}
