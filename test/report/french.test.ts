import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, sensitivity, standardFormula, validate, value } from "../../shared/index.ts";
import * as french from "../../shared/report/wording/french.ts";
import { scratchFolder } from "../support/command.ts";

const scratch = scratchFolder();

test("numbers and dates are written as French writes them", () => {
  const plain = (text) => text.replaceAll("\u202f", " ");
  expect(
    [french.amount(-1234567.8), french.amount(12.5), french.percent(2.3456), french.points(0.012)].map(plain),
  ).toEqual(["−1 234 568", "12,50", "234,6 %", "1,2 point"]);
  expect([french.spoken(1.5e6), french.spoken(22_730_000), french.spoken(4e10)]).toEqual([
    "1,500 million",
    "22,73 millions",
    "40,00 milliards",
  ]);
  expect([french.longDate("2027-08-01"), french.shortDate("2025-12-31")]).toEqual(["1er août 2027", "31/12/2025"]);
  expect(plain(french.quoteName("5y × 10y payer at 2.50%"))).toBe("5 ans × 10 ans payeuse à 2,50 %");
  expect(french.labelOf("constructor")).toBe("Constructor");
});

/** Words that no French text holds, and that few English sentences or labels lack. */
const ENGLISH =
  /\b(the|and|of|is|are|with|own funds|year|years|rates?|equity|lapses?|paths|shock|assets|benefits|risk)\b/i;

/** The page's texts, without what stays as the study or the result has it: keys, commands, formulas, warnings and sources. */
function textsOf(page, result) {
  const stored = JSON.stringify([
    result.name,
    result.warnings,
    result.parameters,
    result.inputs,
    Object.keys(result.funds ?? {}),
    Object.keys(result.scenarios ?? {}),
  ]);
  return page
    .replace(/<style>.*?<\/style>|<code>.*?<\/code>|<pre.*?<\/pre>|<section id="hypoth.*?<\/section>/gs, "")
    .split(/<[^>]*>/)
    .map((text) => text.replaceAll("&#39;", "'").replaceAll("&#34;", '\\"').trim())
    .map((text) => text.replace(/Alerte : .*|: (lu|NON VÉRIFIÉ) dans le texte.*/, ""))
    .filter((text) => !stored.includes(text))
    .map((text) => text.replace(result.name, "").replace(/[\w-]+[._][\w.-]+/g, ""));
}

const nestcap = { run, sensitivity, standardFormula, validate, value };
const FEW = { paths: 64, threads: 1 };
test.each([
  ["run", "examples/euro-fund/study.yaml", { tolerance: 0.05, threads: 1 }],
  ["value", "examples/closing/study.yaml", FEW],
  ["standardFormula", "examples/closing/study.yaml", FEW],
  ["sensitivity", "test/cases/b2.yaml", { ...FEW, scr: "none" }],
  ["validate", "examples/euro-fund/study.yaml", { paths: 64 }],
])("%s writes a French page and a workbook, and the same result", async (command, study, options) => {
  const out = join(scratch, command);
  const result = await nestcap[command](study, { ...options, lang: "fr", out });
  if (command === "value") expect(result).toEqual(await nestcap.value(study, options));
  const page = readFileSync(join(out, "report.html"), "utf8");
  expect(page).toContain('<html lang="fr">');
  expect(page).not.toContain('class="alarm undrawn"');
  expect([...new Set(textsOf(page, result).filter((text) => ENGLISH.test(text)))]).toEqual([]);
  expect(existsSync(join(out, "results.xlsx"))).toBe(true);
});
