import { type SpawnOptionsWithoutStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

/** Runs a `nestcap serve` command for as long as `use` takes, and gives it the address that the command printed. */
export async function whileServed(
  [command, ...words]: readonly string[],
  options: SpawnOptionsWithoutStdio,
  use: (address: URL) => Promise<void>,
): Promise<void> {
  const server = spawn(command, words, { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
    if (typeof line !== "string") throw new Error("The server did not start.");
    await use(new URL(line));
  } finally {
    server.kill();
    await exited;
  }
}
