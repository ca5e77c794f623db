import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { SIMULATION_LIMITS } from "../shared/capital/simulation.ts";
import { serveFolder } from "../shared/pipeline/serve/server.ts";
import { portOf, printAddress, untilStopped, whole } from "./serving.ts";
import { say } from "./terminal.ts";

export async function serve(folder: string, flags: { readonly port?: string; readonly threads?: string }) {
  const { port, threads } = flags;
  await serveFolder({
    folder,
    port: portOf(port),
    threads: threads === undefined ? availableParallelism() : whole("--threads", threads, ...SIMULATION_LIMITS.threads),
    signal: untilStopped(),
    log: (text) => text.split("\n").forEach(say),
    ready({ origin, token }) {
      printAddress({ origin, token });
      say("Open that address in a browser, for the workbench.");
      say(`Serving ${resolve(folder)}. Ctrl-C stops it, and runs under way go on at the next start.`);
      say(`For nestcap cloud, set NESTCAP_API to ${origin} and NESTCAP_TOKEN to the token above.`);
      say(`Copy EIOPA's files into ${join(folder, "incoming")}.`);
    },
  });
}
