import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { ReadContext } from "../../shared/io/read-context.ts";
import { readDocument } from "../../shared/io/yaml/document.ts";
import { runChecks } from "../../shared/study/checks.ts";
import { readFund, reconcileFund } from "../../shared/study/fund/read.ts";
import { studySchema } from "../../shared/study/schema.ts";
import { caseText, memoryFiles, readChanged } from "../support/study.ts";

const AT = ["funds", "euro"];
const CAP = { notional: 1e6, strike: 0.04, term: 5, reference_term: 10, book_value: 1e4 };
const { snapshot } = await readChanged();

/** Reads and checks fund C, changed by `edit`, as if its keys stood under `funds.euro`. Returns where each error is. */
async function errorPlaces(edit, tables = {}) {
  const keys = studySchema.parse(parse(caseText("c.yaml")));
  edit(keys);
  const diagnostics = new Diagnostics();
  const document = readDocument(Buffer.from(stringify({ funds: { euro: keys } })), "study.yaml", diagnostics);
  const readContext = new ReadContext("study.yaml", memoryFiles(tables), document, diagnostics);
  const setting = { valuationDate: snapshot.valuation_date, currency: "EUR" };
  const fund = { management: keys.management, ...(await readFund({ readContext, diagnostics }, keys, AT, setting)) };
  runChecks(snapshot, [{ fund, at: AT }], readContext.report);
  try {
    diagnostics.conclude();
    await reconcileFund({ ...snapshot, ...fund }, keys, AT, readContext.report);
    diagnostics.conclude();
    return [];
  } catch (error) {
    if (!error.problems) throw error;
    return error.problems.map(({ key, file, row, column }) => key ?? `${file} ${row} ${column}`);
  }
}

test.each([
  ["assets.bonds", ({ assets }) => Object.assign(assets, { bonds: "absent.csv" })],
  ["assets.caps[0].notional", ({ assets }) => assets.caps.push({ ...CAP, notional: undefined })],
  ["assets.caps[0].term", ({ assets }) => assets.caps.push({ ...CAP, term: 100 })],
  ["liabilities.mortality", ({ liabilities }) => Object.assign(liabilities, { mortality: "unheard of" })],
  ["management.allocation.cash", ({ management }) => Object.assign(management.allocation, { cash: [0.2, 0.1] })],
  ["control_totals.reserve", (keys) => Object.assign(keys, { control_totals: { reserve: 1 } })],
])("a fund's problem at %s is named under the fund's path", async (key, edit) => {
  expect(await errorPlaces(edit)).toEqual([`funds.euro.${key}`]);
});

test("a fund's problem with the economy keeps the economy's key", async () => {
  expect(await errorPlaces(({ management }) => Object.assign(management, { new_bond_term: 150 }))).toEqual(["curve"]);
});

test("a check of a fund's table still names the cell", async () => {
  const tables = { "twice.csv": "id,nominal,coupon,term,book_value\nA,100,0.02,5,100\nA,100,0.02,5,100\n" };
  const places = await errorPlaces(({ assets }) => Object.assign(assets, { bonds: "twice.csv" }), tables);
  expect(places).toEqual(["twice.csv 3 id"]);
});
