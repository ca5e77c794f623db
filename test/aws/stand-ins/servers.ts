// Starts moto and SeaweedFS from PATH, on loopback, with none of the user's AWS settings.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "../support/http.ts";

const START_SECONDS = 120;

async function freePorts(count) {
  const servers = await Promise.all(Array.from({ length: count }, () => serve(() => ({}))));
  await Promise.all(servers.map(({ close }) => close()));
  return servers.map(({ url }) => new URL(url).port);
}

/** Runs a program in a folder of its own, which `argumentsIn` may fill, and waits until it answers on the port. */
async function start(program, port, argumentsIn, variables) {
  const folder = mkdtempSync(join(tmpdir(), "nestcap-stand-in-"));
  const env = { PATH: process.env.PATH, HOME: folder, AWS_EC2_METADATA_DISABLED: "true", ...variables };
  const child = spawn(program, argumentsIn(folder), { cwd: folder, env, stdio: ["ignore", "ignore", "pipe"] });
  let [log, running] = ["", true];
  child.stderr.on("data", (text) => {
    log = `${log}${text}`.slice(-4000);
  });
  const ended = once(child, "exit")
    .catch(() => {
      log = `${program} is not on PATH. docs/operator/aws-testing.md says how to install it.`;
    })
    .finally(() => {
      running = false;
    });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const close = async () => {
    kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  };
  const url = `http://127.0.0.1:${port}`;
  for (const deadline = Date.now() + 1000 * START_SECONDS; running && Date.now() < deadline; await sleep(300)) {
    if (await fetch(url).catch(() => false)) return { url, close };
  }
  await close();
  throw new Error(`${program} did not start.\n${log}`);
}

/** SeaweedFS's S3, which checks the signatures of these access keys. */
export async function startSeaweed(keys) {
  const parts = ["s3", "master", "volume", "filer"];
  const ports = await freePorts(2 * parts.length);
  return start("weed", ports[0], (folder) => {
    const identities = keys.map((name) => ({
      name,
      credentials: [{ accessKey: name, secretKey: "dummy" }],
      actions: ["Admin", "Read", "Write", "List"],
    }));
    writeFileSync(join(folder, "s3.json"), JSON.stringify({ identities }));
    return [
      ...[
        "server",
        "-ip=127.0.0.1",
        "-dir=.",
        "-master.telemetry=false",
        "-master.volumeSizeLimitMB=16",
        "-volume.max=32",
      ],
      ...[
        "-s3",
        "-s3.config=s3.json",
        "-s3.port.iceberg=0",
        "-s3.localSocket=s3.sock",
        "-filer.localSocket=filer.sock",
      ],
      ...parts.flatMap((part, i) => [`-${part}.port=${ports[2 * i]}`, `-${part}.port.grpc=${ports[2 * i + 1]}`]),
    ];
  });
}

/** moto, interpreting state machines. It sends their calls of Lambda and S3 to `services`. */
export async function startMoto(services) {
  const [port] = await freePorts(1);
  const moto = await start("moto_server", port, () => ["-H", "127.0.0.1", "-p", port], {
    MOTO_PORT: new URL(services).port,
  });
  const body = JSON.stringify({ stepfunctions: { execute_state_machine: true } });
  await fetch(`${moto.url}/moto-api/config`, { method: "POST", headers: { "content-type": "application/json" }, body });
  return moto;
}
