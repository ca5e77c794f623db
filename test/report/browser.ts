import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));

/** Named by the variable CHROMIUM, or else found on the PATH. */
export const CHROMIUM = process.env.CHROMIUM || onPath.find((file) => existsSync(file));

export function launch(): Promise<Browser> {
  if (!CHROMIUM) throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its file.");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath: CHROMIUM, args: [...args, "--disable-lcd-text"] });
}
