import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { checkAnyStudy } from "../../shared/commands/check/check.ts";
import { BondPricer } from "../../shared/fund/bond-lines.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { loadStatutory } from "../../shared/study/mortality/statutory.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { balanceSheetOf } from "../support/engine.ts";
import { readText } from "../support/study.ts";

const DATA = "../shared/data";
const read = (name) => readStudy(`test/portfolios/${name}.yaml`, diskFiles);

/** A file's rows by column name, cut without any of nestcap's readers. */
function rowsOf(file, delimiter) {
  const [names, ...rows] = readFileSync(`${DATA}/${file}`, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(delimiter));
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i].replace(",", ".")])));
}
const sumOf = (rows, name) => rows.reduce((sum, row) => sum + Number(row[name]), 0);
const unread = (warnings, file) =>
  warnings.find((warning) => warning.file.endsWith(file) && warning.row === 1).column.split(", ");

/** The projection gives back the assets that went in, and the snapshot can be read again. */
async function expectToRun(snapshot, assets) {
  const sheet = balanceSheetOf(snapshot, { paths: 512 });
  expect(sheet.assets / assets).toBeCloseTo(1, 6);
  expect(Math.abs(sheet.leakage.value)).toBeLessThan(4 * sheet.leakage.standard_error);
  expect((await readText(JSON.stringify(snapshot))).snapshot).toStrictEqual(snapshot);
}

test("the example closing meets its control totals, has no warning, and runs", async () => {
  const { snapshot, warnings } = await readStudy("examples/closing/general-fund.yaml", diskFiles);
  expect(warnings).toEqual([]);
  expect(snapshot.standard_formula.equity.type_2_share).toBe(0.13);
  await expectToRun(snapshot, 1032119698 + 220951619);
});

test("check gives a fund's totals under the keys that state them, and takes a programme too", async () => {
  const stated = parse(readFileSync("examples/closing/general-fund.yaml", "utf8")).control_totals;
  const summary = await checkAnyStudy("examples/closing/general-fund.yaml");
  for (const [key, total] of Object.entries(stated)) expect(summary[key], key).toBeCloseTo(total, 0);
  expect(await checkAnyStudy("examples/programme/study.yaml")).toMatchObject({ warnings: [] });
});

describe.skipIf(!existsSync(`${DATA}/portfolios`))("unedited files", () => {
  test("of SimBEL run, with every bond repriced to its market value", async () => {
    const { snapshot } = await read("simbel");
    const [bonds, ...others] = ["obligation", "action", "immobilier"].map((name) =>
      rowsOf(`portfolios/simbel/Portefeuille_${name}.csv`, ";"),
    );
    const pricer = new BondPricer(snapshot, snapshot);
    expect(snapshot.assets.bonds).toHaveLength(bonds.length);
    snapshot.assets.bonds.forEach((bond, i) => {
      // The flows that the projection is given, discounted here on the curve.
      const [{ nominal, flows }] = pricer.onGrid(bond).pieces;
      const value = flows.reduce(
        (sum, flow, year) => sum + (nominal * flow) / (1 + (snapshot.curve.rates[year - 1] ?? 0)) ** year,
        0,
      );
      expect(value).toBeCloseTo(Number(bonds[i].val_marche), 5);
      expect(nominal).toBeCloseTo(100 * bonds[i].nb_unit, 6);
    });
    await expectToRun(snapshot, sumOf([bonds, ...others].flat(), "val_marche"));
  });

  test("of SimBEL have what is not modelled reported", async () => {
    const { warnings } = await read("simbel");
    expect(unread(warnings, "ep_euro1.csv")).toEqual(
      expect.arrayContaining(["terme_tmg", "tx_tech", "num_rach_dyn_part", "pm_gar"]),
    );
    expect(unread(warnings, "action.csv")).toEqual(expect.arrayContaining(["cessible", "currency", "fx_rate"]));
    expect(warnings).toContainEqual(
      expect.objectContaining({ row: 5, column: "currency", message: expect.stringContaining("USD") }),
    );
  });

  test("of model_ALM run on their own generational tables, with what is not modelled reported", async () => {
    const { snapshot, warnings } = await read("model-alm");
    const rows = rowsOf("portfolios/model-alm/mp_passif_ep.csv", ",");
    expect(snapshot.liabilities.model_points).toMatchObject(
      rows.map((row) => ({
        age: 2022 - row.dt_asse_naiss.slice(0, 4),
        seniority: 2022 - row.dt_cnt_effet.slice(0, 4),
        reserve: Number(row.mt_pm_eu),
        guaranteed_rate: expect.closeTo(row.tmg - (row.tmg_type === "brut" ? row.tfgse : 0), 12),
        mortality: `TGHTGF05 male ${row.dt_asse_naiss.slice(0, 4)}`,
      })),
    );
    expect(unread(warnings, "mp_passif_ep.csv")).toEqual(
      expect.arrayContaining(["cd_capitalisation", "cd_hyp_mort_prov", "cd_prst_rt_cat"]),
    );
    await expectToRun(
      snapshot,
      29e6 + sumOf(rowsOf("portfolios/model-alm/mp_actif_indices.csv", ","), "mt_vm") + sumOf(rows, "mt_pm_uc"),
    );
  });

  test.each([
    ["TH/TF00-02", "hyp_mort.csv"],
    ["TGH/TGF05", "hyp_mort_gen.csv"],
  ])("of death rates are those of the shipped %s", async (name, file) => {
    const tables = new Map(
      (await loadStatutory(name)).map(({ sex, birth_year, table }) => [`${sex} ${birth_year}`, table]),
    );
    const gaps = rowsOf(`mortality/${file}`, ",").flatMap(({ sexe, generation, age, qx }) => {
      const { first_age, lx } = tables.get(`${sexe === "H" ? "male" : "female"} ${generation}`);
      return lx[age - first_age] > 0 ? Math.abs(1 - lx[age - first_age + 1] / lx[age - first_age] - qx) : [];
    });
    expect(gaps.length).toBeGreaterThan(200);
    expect(Math.max(...gaps)).toBeLessThan(1e-7);
  });
});
