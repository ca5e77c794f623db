import { cpSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openWorkbook } from "../../shared/io/xlsx/read.ts";
import { openZip } from "../../shared/io/zip/read.ts";
import { nestcap, scratchFolder } from "../support/command.ts";
import { CHROMIUM, launch } from "./browser.ts";
import { flaws } from "./inspect.ts";

const scratch = scratchFolder();
const NAME = `=cmd("</title><script>document.title='run'</script>") & <img src=x>`;
const BOND = "=cmd()";
const FILE = "<b>&amp;.csv";

/** The credit example, under names that a browser or a spreadsheet might obey. */
function awkwardStudy() {
  for (const example of ["credit", "euro-fund"])
    cpSync(`examples/${example}`, join(scratch, example), { recursive: true });
  const at = (name) => join(scratch, "credit", name);
  const edit = (name, change) => writeFileSync(at(name), change(readFileSync(at(name), "utf8")));
  edit("study.yaml", (text) =>
    text
      .replace(/^name: .*/m, `name: ${JSON.stringify(NAME)}`)
      .replace(/^horizon: \d+/m, "horizon: 6")
      .replace("bonds: bonds.csv", `bonds: "${FILE}"`),
  );
  edit("bonds.csv", (text) => text.replace(/^[^,\n]+(?=,.*,AA,)/m, BOND));
  renameSync(at("bonds.csv"), at(FILE));
  return at("study.yaml");
}

const awkward = awkwardStudy();
const short = join(scratch, "a1/study.yaml");
cpSync("examples/a1", join(scratch, "a1"), { recursive: true });
writeFileSync(short, readFileSync(short, "utf8").replace(/^horizon: \d+/m, "horizon: 4"));

const history = join(scratch, "history/history.yaml");
cpSync("examples/history", join(scratch, "history"), { recursive: true });
writeFileSync(history, readFileSync(history, "utf8").replace(/replicates: \d+/, "replicates: 19"));

// The built library, loaded by Node itself, spares most commands a process of their own.
const library = createRequire(import.meta.url)("../../dist/index.js");
const command = (name, study, options) => (out) => library[name](study, { ...options, out });
const QUICK = { scr: "standard-formula", paths: 32, threads: 1 };

/** Each command, and the sections that its page is there to show. */
const PAGES = {
  run: [
    command("run", "examples/euro-fund/study.yaml", { tolerance: 0.05, threads: 1 }),
    "Own funds in a year, Tail scenarios, What drives the SCR, Convergence, Calibration fit, Scenario fans, Cash flows in the central scenario",
  ],
  lsmc: [command("run", short, { method: "lsmc", outer: 256, inner: 2, threads: 1 }), "The proxy"],
  formula: [
    command("standardFormula", awkward, {
      paths: 32,
      compare: true,
      method: "nested",
      outer: 20,
      inner: 4,
      threads: 1,
    }),
    "From the charges to the SCR, Charges by risk, The regimes side by side",
  ],
  calibrate: [command("calibrate", awkward), "Calibration fit"],
  history: [command("calibrate", history), "Fit to history"],
  validate: [
    (out) => nestcap("validate", short, "--paths", "128", "--seed", "3", "--out", out),
    "Tests, Martingale bands, Scenario fans",
  ],
  sensitivity: [
    command("sensitivity", short, { ...QUICK, moves: [{ input: "curve", by: [-0.005, 0.002, 0.005] }] }),
    "What each move changes, Over a range",
  ],
  frontier: [command("allocate", short, { ...QUICK, frontier: 2, ratio: 1.5 }), "The chosen mix, Efficient frontier"],
  programme: [
    command("programme", "examples/programme/benchmark.yaml", { algorithm: "genetic" }),
    "The mixes, The genetic search",
  ],
};

const outOf = (name) => join(scratch, "out", name);
beforeAll(async () => {
  for (const [name, [write]] of Object.entries(PAGES)) await write(outOf(name));
});
const stored = (name, file) => readFileSync(join(outOf(name), file), "utf8");

test("a name that looks like a formula stays text in the CSV and the workbook", () => {
  expect(parse(stored("calibrate", "adjustment-spreads.csv")).map(([id]) => id)).toContain(`'${BOND}`);
  const bytes = readFileSync(join(outOf("formula"), "results.xlsx"));
  expect(openWorkbook(openZip(bytes, "results.xlsx"), "results.xlsx").sheet("Summary").get("A1")).toBe(NAME);
  for (const part of Object.values(unzipSync(bytes))) expect(strFromU8(part)).not.toMatch(/<(f|script|img)[ >]/);
});

test.each([
  ["lsmc", "result.json"],
  ["validate", "validation.json"],
])("the command on the page of %s repeats its figures", (name, file) => {
  const [, ...words] = /<pre>(.*)<\/pre>/.exec(stored(name, "report.html"))[1].split(" ");
  const again = nestcap(...words.with(1, join(outOf(name), words[1])), "--json").json();
  const figures = ({ inputs: _files, warnings: _theirs, ...others }) => others;
  expect(figures(again)).toEqual(figures(JSON.parse(stored(name, file))));
});

describe.skipIf(!CHROMIUM)("in Chromium (skipped if it is not installed)", () => {
  let browser;
  let page;
  const events = [];
  beforeAll(async () => {
    browser = await launch();
    page = await browser.newPage({ offline: true });
    page.on("request", (request) => events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
  });
  afterAll(() => browser?.close());

  async function open(name) {
    const { href } = pathToFileURL(join(outOf(name), "report.html"));
    events.length = 0;
    await page.emulateMedia({ media: "screen" });
    await page.setViewportSize({ width: 1100, height: 800 });
    await page.goto(href);
    return href;
  }

  test.each(Object.keys(PAGES))("%s: needs no request or script, and fits a desk, a phone and A4", async (name) => {
    const href = await open(name);
    expect(await page.locator("script").count()).toBe(0);
    expect(await page.locator("h2").allTextContents()).toEqual(expect.arrayContaining(PAGES[name][1].split(", ")));
    await page.evaluate(() => {
      for (const details of document.querySelectorAll("details")) details.open = true;
    });
    // A4 is 680 pixels wide within its margins.
    for (const [media, width] of [
      ["screen", 1100],
      ["screen", 340],
      ["print", 680],
    ]) {
      await page.emulateMedia({ media });
      await page.setViewportSize({ width, height: 800 });
      expect(await page.evaluate(flaws), `${media}, ${width} wide`).toEqual([]);
    }
    expect(events).toEqual([href]);
  });

  test("the evidence opens with the ratio, the SCR with its interval, the checks and the balance sheet", async () => {
    await open("run");
    const { solvency_ratio, scr, own_funds, assets } = JSON.parse(stored("run", "result.json"));
    await page.evaluate(() => document.querySelector(".evidence").scrollIntoView());
    const seen = await page.evaluate(() =>
      [...document.querySelectorAll("dd, td")]
        .filter((node) => node.checkVisibility() && node.getBoundingClientRect().bottom <= innerHeight)
        .map((node) => node.textContent),
    );
    const millions = (value) => (value / 1e6).toFixed(2);
    expect(seen).toEqual(
      expect.arrayContaining([
        `${(100 * solvency_ratio).toFixed(1)}%`,
        `${millions(scr.value)} million`,
        `95% interval ${millions(scr.low)} to ${millions(scr.high)}`,
        "Passed",
        ...[assets, own_funds.value].map((value) => Math.round(value).toLocaleString("en")),
      ]),
    );
  });

  test("the quantile is drawn where the axis says", async () => {
    await open("run");
    const drawn = await page.evaluate(() => {
      const chart = document.querySelector("#own-funds-in-a-year .chart");
      const middle = (node) => node.getBoundingClientRect().left + node.getBoundingClientRect().width / 2;
      const [a, b] = [...chart.querySelectorAll("[text-anchor=middle] text")].map((tick) => [
        middle(tick),
        Number(tick.textContent),
      ]);
      return a[1] + ((middle(chart.querySelector(".stroke.orange line")) - a[0]) * (b[1] - a[1])) / (b[0] - a[0]);
    });
    expect(drawn).toBeCloseTo(JSON.parse(stored("run", "result.json")).one_year.quantile / 1e6, 0);
  });

  test("it prints on a few sheets of A4", async () => {
    await open("run");
    await page.emulateMedia({ media: "print" });
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
    const sheets = pdf.match(/\/MediaBox \[0 0 59[45][.\d]* 84[12][.\d]*\]/g);
    expect(sheets.length).toBeGreaterThan(2);
    expect(sheets.length).toBeLessThan(10);
  });

  test("names stay text", async () => {
    await open("formula");
    expect(await page.locator("h1").textContent()).toBe(NAME);
    expect(await page.title()).toContain(NAME);
    expect(await page.locator("th").allTextContents()).toContain(FILE);
    expect(await page.locator("script, img, b").count()).toBe(0);
  });

  test("the inspection finds labels that overlap", async () => {
    await open("run");
    await page.evaluate(() => {
      for (const text of document.querySelectorAll("text")) text.style.fontSize = "60px";
    });
    expect((await page.evaluate(flaws)).join()).toContain("hides");
  });
});
