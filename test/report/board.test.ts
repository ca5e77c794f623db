import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { documentOf } from "../../shared/commands/common/document.ts";
import { commandNamed } from "../../shared/commands/list.ts";
import { plan, run, standardFormula } from "../../shared/index.ts";
import { openWorkbook } from "../../shared/io/xlsx/read.ts";
import { openZip } from "../../shared/io/zip/read.ts";
import { toPage } from "../../shared/report/html/page.ts";
import { toText } from "../../shared/report/text.ts";
import { warningEffects } from "../../shared/report/warning-effects.ts";
import { scratchFolder } from "../support/command.ts";
import { caseSubject } from "../support/engine.ts";
import { CHROMIUM, launch } from "./browser.ts";
import { flaws } from "./inspect.ts";

const scratch = scratchFolder();
const at = (...names) => join(scratch, ...names);
const FEW = { paths: 32, threads: 1 };
const THRESHOLDS = { limit: 1.2, alert: 1.5, target: 1.8 };

async function study(name, changes) {
  writeFileSync(at(name), JSON.stringify({ ...(await caseSubject("c")), horizon: 4, ...changes }));
  return at(name);
}

let earlier;
let today;
let result;
beforeAll(async () => {
  earlier = await standardFormula(await study("2023.json", { valuation_date: "2023-12-31" }), {
    ...FEW,
    out: at("2023"),
  });
  today = await study("2024.json", {
    valuation_date: "2024-12-31",
    thresholds: THRESHOLDS,
    standard_formula: { currency: "EUR" },
  });
  result = await standardFormula(today, { ...FEW, previous: at("2023"), out: at("2024") });
});

/** A company with round figures: an SCR of 100 million, an MCR of 40, and last year own funds of 200 on an SCR of 80. */
const company = (funds, error = 0.001, changes = {}) => ({
  ...result,
  checks: [],
  ...{ eligible_own_funds: funds, scr: 1e8, solvency_ratio: funds / 1e8, solvency_ratio_standard_error: error },
  ...{ mcr: 4e7, mcr_ratio: funds / 4e7, standard_errors: { ...result.standard_errors, mcr_ratio: error } },
  previous: { ...result.previous, own_funds: 2e8, scr: 8e7, solvency_ratio: { value: 2.5, standard_error: 0.01 } },
  ...changes,
});

const pageOf = async (shown, language = "en") =>
  toPage(await documentOf(commandNamed(shown.command), { result: shown }, language, "files"));

async function boardOf(shown, language) {
  const [, board] = /<div class="board">(.*)<p class="evidence">/s.exec(await pageOf(shown, language));
  return board.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
}

test.each([
  [2e8, 0.001, "No breach: the SCR and the MCR are covered", "target 180% +20.0 +20.0 Reached"],
  [
    1.7e8,
    0.001,
    "No breach: the SCR and the MCR are covered",
    "take €10.0 million more of own funds to reach the target",
  ],
  [1.3e8, 0.001, "No breach, but under the alert threshold", "threshold 150% −20.0 −20.0 Under: alert"],
  [1.1e8, 0.001, "Breach of the company’s limit The", "limit 120% −10.0 −10.0 Breach"],
  [
    9e7,
    0.001,
    "Breach of the SCR and the company’s limit",
    "take €30.0 million more of own funds to reach the company’s limit",
  ],
  [3e7, 0.001, "Breach of the MCR, the SCR and the company’s limit", "(MCR) 100% −25.0 −10.0 Breach"],
  [-5e7, 0.001, "Breach of the MCR, the SCR and the company’s limit", "−€50.0 million"],
  [1.52e8, 0.02, "Too close to a threshold to tell", "straddles the alert threshold of 150%"],
  [1.19e8, 0.02, "Breach of the company’s limit The", "Breach, within the error"],
  [0.9997e8, 0, "Breach of the SCR and the company’s limit", "The ratio is 99.97%, under"],
  [1.2e8, 0, "No breach, but under the alert threshold", "limit 120% 0.0 0.0 Respected"],
])("own funds of %d, with an error of %d on the ratio: %s", async (funds, error, verdict, detail) => {
  const board = await boardOf(company(funds, error));
  expect(board.trim().startsWith(verdict), board).toBe(true);
  expect(board).toContain(detail);
  expect(board.includes("straddles")).toBe(error === 0.02);
});

test("the change since the last closing is split between own funds and the SCR", async () => {
  // −30 × (1/100 + 1/80) / 2 = −33.75 points, and the rest of −80 is the SCR's.
  expect(await boardOf(company(1.7e8))).toMatch(
    /fell by 80.0 points, from 250.0%. Own funds fell by €30.0 million, which takes off 33.[78] points, and the SCR rose by €20.0 million, which takes off 46.[23] points/,
  );
  expect((await pageOf(company(1.7e8))).match(/<ol>.*?<\/ol>/s)[0].match(/<li>/g)).toHaveLength(3);
});

test("amounts are in millions of the stated currency and unit, and neither is guessed", async () => {
  expect(await boardOf(company(2e8, 0, { currency: "CHF" }))).toContain("CHF 200.0 million");
  expect(await boardOf(company(2e8, 0, { currency: "CHF" }), "fr")).toContain("200,0 M CHF");
  expect(await boardOf(company(2e8, 0, { reported_unit: "thousands" }))).toContain("€200,000 million");
  const unstated = await boardOf(company(2e8, 0, { currency: undefined }));
  expect(unstated).toContain("The study states no currency.");
  expect(unstated).not.toMatch(/€|EUR|euros/);
  const small = await boardOf(company(200, 0, { scr: 100, solvency_ratio: 2, previous: undefined }));
  expect(small).toContain("the study’s own unit");
  expect(small).not.toMatch(/€|million/);
});

test("the terminal marks a breach, and is silent on a sound company that states no threshold", async () => {
  const text = async (shown) =>
    toText(await documentOf(commandNamed("standard-formula"), { result: shown }, "en", "terminal")).join("\n");
  const bare = { thresholds: undefined, previous: undefined };
  expect(await text(company(9e7, 0, bare))).toContain("BREACH OF THE SCR");
  expect(await text(company(2e8, 0, bare))).not.toMatch(/breach/i);
});

test("the board's sheet follows the formula's released sheets, with its figures as numbers", () => {
  const bytes = readFileSync(at("2024", "results.xlsx"));
  expect(strFromU8(unzipSync(bytes)["xl/workbook.xml"])).toMatch(
    /<sheets><sheet name="Summary".*<sheet name="Board"[^>]*><\/sheets>/,
  );
  const cells = [...openWorkbook(openZip(bytes, "results.xlsx"), "results.xlsx").sheet("Board").values()];
  expect(cells).toEqual(
    expect.arrayContaining(["SCR, EUR million", result.scr / 1e6, earlier.scr / 1e6, result.solvency_ratio]),
  );
});

test("run says that its ratio is not the regulatory one, and plan marks a breach ahead", async () => {
  const nested = await run(today, { method: "nested", outer: 20, inner: 2, threads: 1 });
  expect(await boardOf(nested)).toMatch(/This is not the regulatory ratio.*nestcap standard-formula/);
  const planned = await plan(today, { ...FEW, years: 1, scenario: "base", threshold: 9, previous: at("2024") });
  expect(planned.previous.scr).toBe(result.scr);
  expect(await boardOf(planned)).toMatch(/Breach ahead in 1 of.*under 900%/);
  expect(await boardOf(result)).not.toContain("not the regulatory");
});

describe("the last closing", () => {
  test("is recorded, and changes no figure", async () => {
    const { previous, ...others } = result;
    expect(previous).toMatchObject({
      valuation_date: "2023-12-31",
      scr: earlier.scr,
      own_funds: earlier.eligible_own_funds,
    });
    expect(others).toEqual(await standardFormula(today, FEW));
  });

  test("may be a result of the release", async () => {
    const files = unzipSync(readFileSync("test/release/fixtures/f35c6e8.zip"));
    const isFormula = (name) =>
      name.endsWith("result.json") && JSON.parse(strFromU8(files[name])).command === "standard-formula";
    const name = Object.keys(files).find(isFormula);
    mkdirSync(at("released"));
    writeFileSync(at("released", "result.json"), files[name]);
    const { scr, solvency_ratio: value } = JSON.parse(strFromU8(files[name]));
    const later = await study("2026.json", { valuation_date: "2026-12-31" });
    const compared = await standardFormula(later, { ...FEW, previous: at("released") });
    expect(compared.previous).toMatchObject({ scr, solvency_ratio: { value }, ratio_kind: "standard-formula" });
    expect(await boardOf(compared)).toContain("Last closing");
  });

  test.each([
    [{ valuation_date: "2025-03-31" }, /of 2025-03-31, is later than this one, of 2024-12-31/],
    [{ currency: "USD" }, /is in USD, and this one in EUR/],
    [{ currency: undefined }, /currency cannot be told/],
    [{ reported_unit: "thousands" }, /in thousands, and this one's in units/],
    [{ solvency_ratio_basis: "nested" }, /has the market-risk solvency ratio, and this one the standard-formula ratio/],
    [{ scr: undefined }, /has no solvency ratio/],
    [{ scr: "many" }, /figures are damaged/],
    [{ scr: null, risks: 3, comparison: 1 }, /figures are damaged/],
    [{ checks: [{ passed: false }] }, /failed a check/],
    [{ format: 2 }, /upgrade/],
    [{ kind: "nestcap-snapshot" }, /holds no result/],
  ])("is refused with %j", async (change, message) => {
    writeFileSync(at("edited.json"), JSON.stringify({ ...earlier, currency: "EUR", ...change }));
    await expect(standardFormula(today, { ...FEW, previous: at("edited.json") })).rejects.toThrow(message);
  });
});

test("thresholds must rise", async () => {
  const falling = await study("falling.json", { thresholds: { limit: 1.5, target: 1.2 } });
  await expect(standardFormula(falling, FEW)).rejects.toThrow(
    /thresholds.target: The target, 120%, is under the limit, 150%/,
  );
});

test("warnings are ranked: those that put figures in doubt, then by amount, then as they came", () => {
  const warnings = [
    "No formula reads it.",
    'For the fund "small": Equity is shocked with no symmetric adjustment.',
    "Equity is shocked with no symmetric adjustment.",
    "base, year 2: Equity is shocked with no symmetric adjustment.",
    "Cash of 1,500 is at no bank of standard_formula.counterparties, and bears no default charge.",
    "The templates break the rule 1. Do not file them.",
  ];
  const figures = { warnings, assets_by_class: { equity: 900 }, funds: { small: { assets_by_class: { equity: 40 } } } };
  expect(warningEffects(figures, () => undefined)).toEqual([
    { warning: 5, unreliable: true },
    { warning: 4, topic: "cash", amount: 1500 },
    { warning: 2, topic: "equity", amount: 900 },
    { warning: 1, topic: "equity", amount: 40 },
    { warning: 0 },
    { warning: 3 },
  ]);
  const unrated = result.warning_effects.find(({ topic }) => topic === "uncharged_bonds");
  expect(result.warnings[unrated.warning]).toMatch(/: (\d+) of \1\./);
  expect(unrated.amount / result.assets_by_class.bonds).toBeCloseTo(1, 10);
});

test.skipIf(!CHROMIUM)("in Chromium, the fullest first page fits one sheet of A4, a laptop and a phone", async () => {
  const failed = [{ name: "leakage", passed: false, value: 2, limit: 1 }];
  const name = "Société d’assurance mutuelle sur la vie et de retraite des professions libérales";
  const close = { name, checks: failed, thresholds: { limit: 1.05, alert: 1.1, target: 1.15 }, currency: "CHF" };
  const browser = await launch();
  try {
    const page = await browser.newPage({ offline: true });
    for (const language of ["en", "fr"]) {
      await page.setContent(await pageOf(company(3e7, 0.5, close), language));
      for (const [media, width] of [
        ["screen", 1280],
        ["screen", 340],
        ["print", 680],
      ]) {
        await page.emulateMedia({ media });
        await page.setViewportSize({ width, height: 800 });
        expect(await page.evaluate(flaws), `${media}, ${width} wide`).toEqual([]);
      }
      // A4 is 680 by 994 pixels within its margins.
      expect(await page.evaluate(() => document.querySelector(".board").getBoundingClientRect().bottom)).toBeLessThan(
        994,
      );
    }
  } finally {
    await browser.close();
  }
});
