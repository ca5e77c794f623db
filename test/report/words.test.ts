// Reads all that every command shows, in both languages, for keys in place of words and for English in the French.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { documentOf } from "../../shared/commands/common/document.ts";
import { COMMANDS, commandNamed } from "../../shared/commands/list.ts";
import { carryOut } from "../../shared/pipeline/local/commands.ts";
import { toPage } from "../../shared/report/html/page.ts";
import { rankedWarnings } from "../../shared/report/ranked-warnings.ts";
import { toText } from "../../shared/report/text.ts";
import { toWorkbook } from "../../shared/report/workbook.ts";
import { scratchFolder } from "../support/command.ts";
import { ENGLISH } from "./prose.ts";

const scratch = scratchFolder();
cpSync("examples", scratch, { recursive: true });

/** An example, made quick. */
function example(path, horizon = 4) {
  const file = join(scratch, path);
  const text = readFileSync(file, "utf8").replace(/replicates: \d+/, "replicates: 19");
  writeFileSync(file, horizon ? text.replace(/^horizon: \d+/m, `horizon: ${horizon}`) : text);
  return file;
}

const [company, fund, credit] = [
  example("closing/study.yaml", 0),
  example("a1/study.yaml"),
  example("credit/study.yaml"),
];
const FEW = { paths: 32, threads: 1 };
const FORMULA = { ...FEW, scr: "standard-formula" };
const CASES = [
  ["run", [credit], { method: "lsmc", outer: 128, inner: 2, threads: 1 }],
  ["value", [company], { ...FEW, by: "age" }],
  ["standard-formula", [company], { ...FEW, compare: true, method: "nested", outer: 20, inner: 2 }],
  ["sensitivity", [fund], FORMULA],
  ["allocate", [fund], { ...FORMULA, frontier: 2, ratio: 1.5 }],
  ["allocate", ["examples/programme/benchmark.yaml"], {}],
  ["movement", [example("movement/opening.yaml"), example("movement/study.yaml")], { ...FEW, samples: 2 }],
  ["plan", [fund], { ...FEW, years: 2, reverse: 1 }],
  ["roll", [company], {}],
  ["what-if", [fund], { ...FEW, rates: 0.005 }],
  ["validate", [example("inflation/study.yaml")], { paths: 64 }],
  ["calibrate", [credit], { paths: 32 }],
  ["calibrate", [example("history/history.yaml")], {}],
];

test("every command that stores a report is read here", () => {
  const stored = COMMANDS.filter(({ out }) => out).map(({ name }) => name);
  expect(new Set(CASES.map(([name]) => name))).toEqual(new Set(stored));
});

const plain = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).trim();
const pageTexts = (page) =>
  page
    .replace(/<style>.*?<\/style>|<code>.*?<\/code>|<pre.*?<\/pre>/gs, "\n")
    .split(/<[^>]*>/)
    .map(plain);

/** Style 4 is that of code. */
const workbookTexts = (bytes) =>
  Object.values(unzipSync(bytes)).flatMap((part) =>
    [...strFromU8(part).matchAll(/(?:s="[0-3]" t="inlineStr"><is><t[^>]*>|<sheet name=")([^<"]*)/g)].map(([, text]) =>
      plain(text),
    ),
  );

const FILE = /[\w./-]+\.(json|csv|xlsx|html|yaml|md|zip)\b/g;
const KEY = /\b[a-z][a-z\d]*(?:_[a-z\d]+|\.[a-z][a-z\d]+)+\b/g;

describe.each(CASES)("%s", (name, args, settings) => {
  const command = commandNamed(name);
  const shown = {};
  let result;

  beforeAll(async () => {
    const out = join(scratch, "out", name);
    result = await carryOut(command, {
      args,
      accepted: command.settings,
      settings: { ...settings, lang: "fr" },
      name: String,
      out,
    });
    const snapshot = result.snapshot_hash && JSON.parse(readFileSync(join(out, "snapshot.json"), "utf8"));
    const english = await documentOf(command, { result, snapshot }, "en", "files");
    const files = {
      en: [toPage(english), toWorkbook(english)],
      fr: [readFileSync(join(out, "report.html"), "utf8"), readFileSync(join(out, "results.xlsx"))],
    };
    for (const [language, [page, workbook]] of Object.entries(files)) {
      const terminal = toText(await documentOf(command, { result }, language, "terminal"));
      const warnings = rankedWarnings(result, language);
      shown[language] = { page, warnings, terminal, texts: [...pageTexts(page), ...workbookTexts(workbook)] };
    }
  });

  test.each(["en", "fr"])("labels are words, and a ratio's error is in points, in %s", (language) => {
    const { page, warnings, terminal, texts } = shown[language];
    expect(page).not.toContain('class="alarm undrawn"');
    // A terminal cannot set a key as code, and a cell cannot in part. They may name those that the page does so set.
    const body = page.replace(/<section id="(assumptions|hypothèses)".*?<\/section>/s, "");
    const asCode = [...body.matchAll(/<code>(.*?)<\/code>/g)].flatMap(([, code]) => code.match(KEY) ?? []);
    const keysIn = (lines) => lines.flatMap((line) => line.replace(FILE, "").match(KEY) ?? []);
    const onPage = new Set(pageTexts(page));
    const loose = [...terminal, ...texts.filter((text) => !onPage.has(text))];
    const found = [...keysIn([...onPage]), ...keysIn(loose).filter((key) => !asCode.includes(key))];
    expect([...new Set(found)]).toEqual([]);
    expect(warnings.length).toBe(result.warnings.length);
    expect(
      [...terminal, ...texts].filter((text) => /%\s+± [\d.,]+\s?%/.test(text) && !/chance|probabilit/.test(text)),
    ).toEqual([]);
  });

  test("the French holds no English", () => {
    const { page, warnings, terminal, texts } = shown.fr;
    const typed = [...page.matchAll(/<code>(\w+)<\/code>/g)].map(([, word]) => word);
    const names = [result.name, ...Object.keys(result.funds ?? {})];
    const own = (text) =>
      names
        .reduce((left, one) => left.replaceAll(one, ""), text)
        .replace(FILE, "")
        .replace(/«.*?»/g, "");
    const lines = terminal.map((line) =>
      line.replace(/^ +(\w+) {2}/, (cell, word) => (typed.includes(word) ? "" : cell)),
    );
    const all = [...lines, ...texts, ...warnings.map(({ said }) => said)];
    expect([...new Set(all.filter((text) => ENGLISH.test(own(text))))]).toEqual([]);
  });
});
