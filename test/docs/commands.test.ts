import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { program } from "../../cli/program.ts";
import { starterFiles } from "../../cli/starter.ts";
import { COMMAND, scratchFolder } from "../support/command.ts";
import { workbook } from "../support/study-workbook.ts";
import { PAGES } from "./pages.ts";

/** These need AWS, a server or a registry, or work on the checkout. */
const NOT_LOCAL =
  /^(aws|curl|cp \S+ closings\/incoming\/|git|npm|npx cdk|export|\.ci\/run|node bench\/\S+|nestcap cloud(?! estimate))( |$)/;
/** Nothing in the tutorial's company, which `npm start` also runs, deserves a warning. */
const UNWARNED = /^nestcap (check|run|standard-formula) (examples\/)?company\//;
const { start } = JSON.parse(readFileSync("package.json", "utf8")).scripts;

const commandsOf = (code) =>
  code
    .replaceAll("\\\n", " ")
    .split(/\n|&&/)
    .map((line) =>
      line
        .replace(/(^|\s)#.*/, "")
        .replace(/\s+/g, " ")
        .trim(),
    )
    .map((line) => (line === "npm start" ? start : line).replace(/^(npx nestcap|node dist\/cli\.js)/, "nestcap"))
    .filter(Boolean);

/** In the order of each page, and once. A `cd` holds to the end of its block, unless it enters the clone. */
const local = new Map();
for (const { file, blocks } of PAGES) {
  for (const { code } of blocks.filter(({ language }) => language === "sh")) {
    let moves = "";
    for (const command of commandsOf(code).filter((line) => !NOT_LOCAL.test(line) && line !== "cd nestcap")) {
      if (command.startsWith("cd ")) moves += `${command} && `;
      else if (!local.has(moves + command)) local.set(moves + command, file);
    }
  }
}

/** A month's download in EIOPA's layout, made from the example's curve. */
function eiopaDownload() {
  const rates = [...readFileSync("examples/euro-fund/curve.csv", "utf8").matchAll(/^(\d+),(.+)$/gm)];
  const sheet = (va) => {
    const cells = Object.fromEntries(rates.map(([, year]) => [`B${10 + Number(year)}`, Number(year)]));
    for (const [column, country] of Object.entries({ C: "Euro", D: "France", E: "Germany" })) {
      const curve = rates.map(([, , rate]) => Number((Number(rate) - (va ? 0 : 0.0014)).toFixed(5)));
      const rows = [country, "stand-in", 1, 20, 40, 3.3, 0.1, 10, va ? 14 : undefined, ...curve];
      for (const [i, cell] of rows.entries()) cells[`${column}${i + 2}`] = cell;
    }
    return cells;
  };
  const sheets = { Main_Menu: { A1: "2025-12-31" }, RFR_spot_no_VA: sheet(false), RFR_spot_with_VA: sheet(true) };
  return zipSync({ "EIOPA_RFR_20251231_Term_Structures.xlsx": workbook(sheets) });
}

const root = scratchFolder();
const bin = join(root, "node_modules", ".bin");

// The reader's folder: the examples, the download, and a study.yaml of their own.
beforeAll(() => {
  cpSync("examples", join(root, "examples"), { recursive: true });
  for (const [name, content] of starterFiles("euro-fund")) writeFileSync(join(root, name), content);
  writeFileSync(join(root, "EIOPA_RFR_20251231.zip"), eiopaDownload());
  mkdirSync(bin, { recursive: true });
  symlinkSync(COMMAND, join(bin, "nestcap"));
  symlinkSync(resolve("."), join(root, "node_modules", "nestcap"));
});

test.each([...local].map(([command, file]) => [file, command]))("%s: %s", (_, command) => {
  const env = { ...process.env, PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter) };
  const options = { cwd: root, env, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", command], options);
  expect(status, stderr).toBe(0);
  expect(stdout).not.toMatch(/\b(NaN|undefined)\b/);
  if (UNWARNED.test(command)) expect(stderr).not.toMatch(/warning/i);
});

test("the commands that are shown but not run exist, with their flags", () => {
  const unknown = (line) => {
    const words = line.split(" ").slice(1);
    let command = program();
    while (command?.commands.length > 0 && !words[0]?.startsWith("-")) {
      const name = words.shift();
      command = command.commands.find((child) => child.name() === name);
    }
    const flags = ["--help", ...(command?.options.map((option) => option.long) ?? [])];
    return !command || words.some((word) => /^--\w/.test(word) && !flags.includes(word));
  };
  const shown = PAGES.flatMap(({ file, blocks }) =>
    blocks
      .filter(({ language }) => ["sh", "text"].includes(language))
      .flatMap(({ code }) => commandsOf(code).filter((line) => /^nestcap [a-z]/.test(line)))
      .map((line) => [file, line]),
  );
  expect(shown.some(([, line]) => line.startsWith("nestcap cloud"))).toBe(true);
  expect(shown.filter(([, line]) => unknown(line))).toEqual([]);
});
