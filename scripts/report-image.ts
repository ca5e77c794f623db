// Remakes docs/images/report.png: the first page of a closing's report. It needs a build, and Chromium.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "../test/report/browser.ts";

const IMAGE = "docs/images/report.png";
const MOST_BYTES = 200_000;
const WIDTH = 1100;

const browser = await launch();
const out = mkdtempSync(join(tmpdir(), "nestcap-"));
try {
  const close = (study: string, ...flags: string[]) =>
    execFileSync(process.execPath, ["dist/cli.js", "standard-formula", `examples/movement/${study}`, ...flags]);
  close("opening.yaml", "--out", join(out, "last"));
  close("study.yaml", "--previous", join(out, "last"), "--out", out);
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 900 } });
  await page.goto(pathToFileURL(join(out, "report.html")).href);
  const cut = await page.locator(".evidence").boundingBox();
  if (!cut) throw new Error("The report has no first page.");
  const clip = { x: 0, y: 0, width: WIDTH, height: Math.floor(cut.y) - 10 };
  await page.screenshot({ path: IMAGE, fullPage: true, clip });
} finally {
  await browser.close();
  rmSync(out, { recursive: true });
}
const { size } = statSync(IMAGE);
if (size > MOST_BYTES) throw new Error(`${IMAGE} takes ${size} bytes, over ${MOST_BYTES}.`);
