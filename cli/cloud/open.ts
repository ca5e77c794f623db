import { once } from "node:events";
import { createServer } from "node:http";
import { answering, listen } from "../../shared/pipeline/serve/loopback.ts";
import { portOf, printAddress, untilStopped } from "../serving.ts";
import { say } from "../terminal.ts";
import { clientOf, stackOf } from "./client.ts";
import type { CloudFlags } from "./flags.ts";
import { Relay } from "./relay.ts";

/** Serves the workbench on loopback, against a stack, until it is stopped. */
export async function open(flags: CloudFlags & { readonly port?: string }): Promise<void> {
  const port = portOf(flags.port);
  const stack = await stackOf(flags);
  // A wrong address, wrong credentials or a request for an MFA code then shows in the terminal, and not in the page.
  await clientOf(stack)("listRuns", { query: { limit: 1 } });
  const [server, signal] = [createServer(), untilStopped()];
  const address = await listen(server, port);
  const relay = new Relay(stack, address);
  server.on("request", answering(address, say, relay.pass.bind(relay)));
  printAddress(address);
  say(`Serving the workbench for ${stack.api.origin}. Whoever has the address above acts as you. Ctrl-C stops it.`);
  if (!signal.aborted) await once(signal, "abort");
  server.close().closeAllConnections();
}
