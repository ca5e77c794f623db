// Remakes docs/images/workbench.png: an invented company over six closings, entered through the page itself.
// It needs a build, and Chromium. Given a folder, it keeps its data there, for `nestcap serve` to show.

import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { parse, stringify } from "yaml";
import { launch } from "../test/report/browser.ts";
import { termStructures } from "../test/support/study-workbook.ts";
import { whileServed } from "./served.ts";

const IMAGE = "docs/images/workbench.png";
const MOST_BYTES = 200_000;

/** `rates` is added to the example's curve, and `equity` is the quarter's return. */
const QUARTERS = [
  { date: "2024-09-30", rates: -0.0035, equity: 0, volatility: "17%", cash: 20e6 },
  { date: "2024-12-31", rates: -0.003, equity: -0.025, volatility: "17%", cash: 22e6 },
  { date: "2025-03-31", rates: -0.001, equity: 0.04, volatility: "17%", cash: 22e6 },
  { date: "2025-06-30", rates: -0.0025, equity: -0.06, volatility: "19%", cash: 24e6 },
  { date: "2025-09-30", rates: -0.002, equity: 0.03, volatility: "17%", cash: 25e6 },
  { date: "2025-12-31", rates: 0, equity: 0.05, volatility: "18%", cash: 22e6 },
];

const example = (name: string) => readFileSync(join("examples/euro-fund", name), "utf8");
const file = (name: string, data: string | Uint8Array) => ({ name, mimeType: "", buffer: Buffer.from(data) });

function curveOf({ date, rates }: (typeof QUARTERS)[number]) {
  const rows = [...example("curve.csv").matchAll(/^(\d+),(.+)$/gm)];
  const cells = rows.map(([, year, rate]) => [`C${10 + Number(year)}`, Number((Number(rate) + rates).toFixed(5))]);
  return file(`EIOPA_RFR_${date.replaceAll("-", "")}.xlsx`, termStructures({ date, edits: Object.fromEntries(cells) }));
}

function studyOf(quarter: number) {
  const { date, equity, volatility, cash } = QUARTERS[quarter];
  const study = parse(readFileSync("examples/movement/opening.yaml", "utf8").replaceAll("../euro-fund/", ""));
  Object.assign(study, {
    name: "Example Life",
    valuation_date: date,
    horizon: 30,
    thresholds: { limit: 1.2, target: 1.6 },
    standard_formula: { currency: "EUR", curve: { ufr: "3.3%" }, equity: { symmetric_adjustment: "2%" } },
    ...(quarter > 0 && { period: { since: QUARTERS[quarter - 1].date, equity, property: 0 } }),
  });
  study.models.equity.volatility = volatility;
  study.assets.cash = cash;
  for (const earlier of QUARTERS.slice(0, quarter + 1)) study.assets.equity.market_value *= 1 + earlier.equity;
  const steps = ["credit_step", "government", "government", "2"];
  const bonds = example("bonds.csv")
    .trim()
    .split("\n")
    .map((row, i) => `${row},${steps[i && 1 + (i % 3)]}`);
  const tables = ["curve.csv", "model-points.csv", "th00-02.csv"].map((name) => file(name, example(name)));
  return [file("study.yaml", stringify(study)), file("bonds.csv", bonds.join("\n")), ...tables];
}

async function enter(page: Page): Promise<void> {
  const press = (name: string | RegExp) => page.getByRole("button", { name }).first().click();
  const choose = (files: ReturnType<typeof file>[]) => page.locator("input[type=file]").last().setInputFiles(files);
  await choose(QUARTERS.map(curveOf));
  await page.getByText("31 December 2025 are in force").waitFor();
  for (const quarter of QUARTERS.keys()) {
    await page.getByRole("link", { name: "Studies and runs" }).click();
    await page.getByRole("heading", { name: "Studies and runs" }).waitFor();
    await choose(studyOf(quarter));
    await page.getByLabel("Precision").selectOption("0.01");
    await page.getByLabel("Volatility adjustment").selectOption("false");
    await press(/^Close /);
    await page
      .getByRole("button", { name: /^Sign off/ })
      .first()
      .waitFor();
    if (quarter === QUARTERS.length - 1) break;
    await press(/^Sign off/);
    await press("Sign off these figures");
    await page
      .getByRole("button", { name: /^Sign off/ })
      .first()
      .waitFor({ state: "detached" });
  }
  await press("Explain the movement");
  await page.getByRole("button", { name: "Open the report" }).waitFor();
}

const kept = process.argv.at(2);
const folder = kept ?? mkdtempSync(join(tmpdir(), "nestcap-"));
const browser = await launch();
try {
  await whileServed([process.execPath, "dist/cli.js", "serve", folder, "--threads", "1"], {}, async (address) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 900 }, locale: "en-GB" });
    page.setDefaultTimeout(300_000);
    await page.goto(address.href);
    await enter(page);
    await page.reload();
    await page.getByRole("button", { name: "Open the report" }).waitFor();
    await page.mouse.move(0, 0);
    const cut = await page.getByRole("region", { name: "All closings" }).boundingBox();
    if (!cut) throw new Error("The page does not list the closings.");
    await page.screenshot({
      path: IMAGE,
      fullPage: true,
      clip: { x: 0, y: 0, width: 1366, height: Math.floor(cut.y) },
    });
  });
} finally {
  await browser.close();
  if (!kept) rmSync(folder, { recursive: true });
}
const { size } = statSync(IMAGE);
if (size > MOST_BYTES) throw new Error(`${IMAGE} takes ${size} bytes, over ${MOST_BYTES}.`);
