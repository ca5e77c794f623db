import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { SIMULATION_LIMITS } from "../shared/capital/simulation.ts";
import { refuse } from "../shared/io/diagnostics.ts";
import { serveFolder } from "../shared/pipeline/serve/server.ts";
import { print, say } from "./terminal.ts";

function whole(key: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  return refuse({ key }, "The value is not valid.", `Give a whole number from ${least} to ${most}.`);
}

export async function serve(folder: string, flags: { readonly port?: string; readonly threads?: string }) {
  const { port = "0", threads } = flags;
  const stopper = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopper.abort());
  await serveFolder({
    folder,
    port: whole("--port", port, 0, 65_535),
    threads: threads === undefined ? availableParallelism() : whole("--threads", threads, ...SIMULATION_LIMITS.threads),
    signal: stopper.signal,
    log: (text) => text.split("\n").forEach(say),
    ready({ origin, token }) {
      print([`${origin}/#token=${token}`]);
      say(`Serving ${resolve(folder)}. Ctrl-C stops it, and runs under way go on at the next start.`);
      say(`For nestcap cloud, set NESTCAP_API to ${origin} and NESTCAP_TOKEN to the token above.`);
      say(`Copy EIOPA's files into ${join(folder, "incoming")}.`);
    },
  });
}
