// One newcomer's way through the workbench, from an empty folder. Each test goes on from the one before.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { studyFiles, zipOf } from "../aws/support/studies.ts";
import { CHROMIUM, launch } from "../report/browser.ts";
import { LocalServer } from "../serve/server.ts";
import { scratchFolder } from "../support/command.ts";
import { termStructures } from "../support/study-workbook.ts";

const scratch = scratchFolder();
const NAME = `<script>document.title="run"</script> & <img src=x>`;

const studyAt = (valuation_date, changes = {}) =>
  studyFiles({
    name: NAME,
    valuation_date,
    horizon: 3,
    thresholds: { limit: 9 },
    standard_formula: { currency: "EUR", curve: { ufr: 0.033 }, equity: { symmetric_adjustment: 0 } },
    ...changes,
  });

const picked = (files) =>
  Object.entries(files).map(([name, data]) => ({ name, mimeType: "", buffer: Buffer.from(data) }));

describe.skipIf(!CHROMIUM)("the workbench in Chromium (skipped if it is not installed)", () => {
  const server = new LocalServer(join(scratch, "data"));
  const [origins, faults] = [new Set(), []];
  let browser;
  let page;

  beforeAll(async () => {
    [browser] = await Promise.all([launch(), server.start()]);
    const context = await browser.newContext({ locale: "en-GB", viewport: { width: 1366, height: 768 } });
    context.setDefaultTimeout(45_000);
    context.on("request", (request) => origins.add(new URL(request.url()).origin));
    context.on("weberror", (error) => faults.push(error.error().message));
    // A refused request is logged too, and several are made on purpose.
    context.on(
      "console",
      (line) => line.type() === "error" && !/^Failed to load/.test(line.text()) && faults.push(line.text()),
    );
    page = await context.newPage();
  });
  afterAll(() => Promise.all([browser?.close(), server.stop()]));

  const named = (role, name) => page.getByRole(role, { name }).first();
  const sees = (text) => page.getByText(text).first().waitFor();
  const choose = (files) => page.locator("input[type=file]").last().setInputFiles(picked(files));
  const cellsOf = (table) =>
    table
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
  const latestRun = async () => (await server.get("/v1/runs")).items[0];
  const resultOf = ({ id }) => JSON.parse(readFileSync(join(server.folder, "reports", id, "result.json"), "utf8"));
  const percent = (ratio) => `${(100 * ratio).toFixed(1)}%`;

  /** Reaches a control with Tab alone, sees that its focus shows, and presses keys on it. */
  async function byKeyboard(control, ...keys) {
    const element = await control.elementHandle();
    for (let presses = 0; !(await element.evaluate((it) => it === document.activeElement)); presses++) {
      if (presses > 60) throw new Error(`Tab never reaches ${control}.`);
      await page.keyboard.press("Tab");
    }
    expect(await element.evaluate((it) => getComputedStyle(it).outlineStyle)).toBe("solid");
    for (const key of keys) await page.keyboard.press(key);
  }

  async function reportFrom(press) {
    const [report] = await Promise.all([page.waitForEvent("popup"), press()]);
    await report.locator("h1").waitFor();
    const seen = await report.evaluate(() => ({
      name: document.querySelector("h1").textContent,
      lang: document.documentElement.lang,
    }));
    await report.close();
    return seen;
  }

  test("asks for a missing token, takes it out of the address and keeps it over a reload", async () => {
    const answer = await page.goto(server.origin);
    expect(answer.headers()["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
    await sees("This page needs its token");
    await page.goto(server.line);
    await sees("From a study to a signed closing");
    expect(await page.evaluate(() => location.href)).toBe(`${server.origin}/#closings`);
    await page.reload();
    await named("button", "Try the example fund").click();
    await named("heading", "Example euro fund").waitFor();
  });

  test("shows each problem of a dropped folder at its file and row", async () => {
    const files = studyAt("2023-12-31");
    files["bonds-b2.csv"] = files["bonds-b2.csv"].replace("GOV8,103200000", "GOV8,<b>many</b>");
    files["model-points.csv"] = files["model-points.csv"].replace("6000,50", "6000,-50");
    const folder = join(scratch, "bad");
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const devtools = await page.context().newCDPSession(page);
    for (const type of ["dragEnter", "dragOver", "drop"])
      await devtools.send("Input.dispatchDragEvent", {
        type,
        x: 700,
        y: 90,
        data: { items: [], files: [folder], dragOperationsMask: 1 },
      });
    const table = named("table", "2 problems to fix");
    await table.waitFor();
    expect((await cellsOf(table)).sort()).toEqual([
      ["bonds-b2.csv", "4", "nominal", expect.stringContaining("<b>many</b>")],
      ["model-points.csv", "3", "age", expect.stringContaining("50")],
    ]);
    await choose({ "notes.txt": "No study" });
    await sees("These files hold no study.");
  });

  test("cancels a run", async () => {
    await choose({ "long.zip": zipOf(studyAt("2023-12-31", { name: "Long", horizon: 50 })) });
    await page.getByLabel("Precision").selectOption("0.001");
    await named("button", "Start the run").click();
    await named("button", "Cancel the run").click();
    await named("button", "Resume the run").waitFor();
    expect(await latestRun()).toMatchObject({ status: "cancelled", settings: { tolerance: 0.001 } });
  });

  test("goes from files to a finished run and its report by keyboard", async () => {
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      byKeyboard(named("button", "Choose files"), "Enter"),
    ]);
    await chooser.setFiles(picked(studyAt("2023-12-31")));
    await named("heading", NAME).waitFor();
    await byKeyboard(page.getByLabel("Precision"), "ArrowDown");
    await byKeyboard(named("button", "Start the run"), "Enter");
    const report = await reportFrom(() => byKeyboard(named("button", "Open the report"), "Enter"));
    expect(report).toEqual({ name: NAME, lang: "en" });
    const { solvency_ratio, scr } = resultOf(await latestRun());
    const [ratio, capital] = await page.locator("dd.big").allTextContents();
    expect(ratio).toBe(percent(solvency_ratio));
    expect(Number(/^€([\d.]+)m$/.exec(capital)[1])).toBeCloseTo(scr.value / 1e6, 0);
    await page.getByRole("status").getByText(`${NAME}, Finished`).waitFor();
  });

  test("closes a date that waits for EIOPA's file, refuses a bad one, and signs off", async () => {
    await page.getByLabel("Volatility adjustment").selectOption("true");
    const ratio = page.getByLabel("Ratio of the closing");
    expect(await ratio.inputValue()).toBe("standard-formula");
    await ratio.selectOption("run");
    await named("button", "Close 31 December 2023").click();
    await sees("waits for EIOPA’s file");
    await choose({ "bad.xlsx": termStructures({ date: "2023-12-31", edits: { C15: "n/a" } }) });
    const table = named("table", /to fix/);
    await table.waitFor();
    expect((await cellsOf(table))[0].slice(0, 2)).toEqual([expect.stringContaining("bad.xlsx"), "15"]);
    await choose({ "december.xlsx": termStructures({ date: "2023-12-31" }) });
    await byKeyboard(named("button", /^Sign off/), "Enter");
    await byKeyboard(named("button", "Sign off these figures"), "Enter");
    await sees("1 of 1 closing signed off");
    const [{ date, funds }] = (await server.get("/v1/sign-offs")).items;
    expect([date, funds[0].run]).toEqual(["2023-12-31", (await latestRun()).id]);
    expect((await latestRun()).curve.volatility_adjustment).toBe(true);
    await sees(/^Breach/);
  });

  test("closes a second date by the standard formula, keeps the ratios apart and explains the movement, in French", async () => {
    await byKeyboard(named("radio", "English"), "ArrowRight");
    await named("link", "Nouvel arrêté").click();
    await named("heading", "Courbes de l’EIOPA").waitFor();
    await choose({ "next.xlsx": termStructures({ date: "2024-12-31" }) });
    await sees("31 décembre 2024 sont en vigueur");
    await choose(studyAt("2024-12-31"));
    const ratio = page.getByLabel("Ratio de l’arrêté");
    expect(await ratio.inputValue()).toBe("run");
    await ratio.selectOption("standard-formula");
    await page.getByLabel("Précision").selectOption("0.05");
    await named("button", "Lancer l’arrêté du 31 décembre 2024").click();
    await sees("exclus des deux graphiques");
    const { command, settings, figures } = await latestRun();
    expect([command, settings]).toEqual(["standard-formula", { precision: 0.05, lang: "fr" }]);
    const charted = await page.locator(".pair tbody th").allTextContents();
    expect(charted).toEqual([expect.stringContaining("2024"), expect.stringContaining("2024")]);
    expect(await page.locator(".headlines").first().textContent()).toMatch(/^(?!.*depuis).*Fonds propres éligibles/);
    await byKeyboard(named("button", "Analyser le mouvement"), "Enter");
    expect(await reportFrom(() => named("button", "Ouvrir le rapport").click())).toEqual({ name: NAME, lang: "fr" });

    const { opening, steps, closing } = resultOf(await latestRun()).solvency_ratio;
    expect(closing.value).toBeCloseTo(figures.solvency_ratio, 9);
    const card = named("region", "Analyse de mouvement");
    await card.getByText("Afficher en tableau").click();
    const shown = (await cellsOf(card.getByRole("table"))).map(([, text]) => text);
    expect(shown[0]).toMatch(/^\d+,\d\u202f%$/);
    expect(shown.map((text) => Number.parseFloat(text.replace(",", ".").replace("−", "-")))).toEqual(
      [opening, ...Object.values(steps), closing].map(({ value }) =>
        expect.closeTo(Number((100 * value).toFixed(1)), 6),
      ),
    );
    const closings = await cellsOf(named("table", "Tous les arrêtés"));
    expect(closings.map((row) => [row[0], row.at(-2)])).toEqual([
      ["31 décembre 2024", expect.stringMatching(/^Non validé/)],
      ["31 décembre 2023", expect.stringMatching(/^Validé/)],
    ]);
    expect(await page.locator("h1").textContent()).toBe(NAME);
    await named("radio", "English").check();
  });

  test("moves the estimate with a slider, and runs that move exactly", async () => {
    await named("link", "What if").click();
    await named("button", "Fit the proxy").click();
    const estimate = async () => Number(/^≈ (\d+)%$/.exec(await page.locator("output").textContent())[1]);
    const before = await estimate();
    await byKeyboard(named("slider", "Equity"), "Home");
    await page.locator('[aria-valuetext="−30%"]').waitFor();
    expect(await named("slider", "Corporate spreads").isDisabled()).toBe(true);
    const after = await estimate();
    await byKeyboard(named("button", "Run these moves exactly"), "Enter");
    await sees("The exact ratio is");
    const { base, exact } = resultOf(await latestRun());
    expect(exact.move).toEqual({ rates: 0, equity: -0.3, spreads: 0 });
    await sees(`The exact ratio is ${percent(exact.solvency_ratio.value)}`);
    await named("table", "Exact runs").getByText(percent(exact.solvency_ratio.value)).last().waitFor();
    expect(before).toBe(Math.round(100 * base.solvency_ratio.value));
    expect(Math.abs(after - 100 * exact.solvency_ratio.value)).toBeLessThan(Math.abs(after - before) / 4);
  });

  test("says that the server has stopped, and goes on with the token of its next start", async () => {
    const look = () => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await named("link", "Closings").click();
    await server.stop();
    await look();
    await sees("The server does not answer");
    server.words.push("--port", new URL(server.origin).port);
    await server.start();
    await look();
    await sees("This token is no longer valid");
    await page.getByLabel("Address or token").fill(server.line);
    await page.keyboard.press("Enter");
    await sees("1 of 2 closings signed off");
    await named("button", "Open the report").waitFor();
  });

  test("asked nothing of another origin, and ran no user's text", async () => {
    expect([...origins].filter((origin) => origin !== "null")).toEqual([server.origin]);
    expect(faults).toEqual([]);
    expect(await page.title()).toBe("Closings · nestcap");
    expect(await page.locator("main :is(script, img)").count()).toBe(0);
  });
});
