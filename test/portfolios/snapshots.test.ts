import fc from "fast-check";
import { expect, test } from "vitest";
import { snapshotSchema } from "../../shared/study/snapshot-schema.ts";
import { randomRealFund } from "../support/random-fund.ts";
import { readChanged, readText } from "../support/study.ts";

test("a snapshot stores every field of a fund with all its features, unchanged", () => {
  const parts = snapshotSchema.pick({ assets: true, liabilities: true, management: true, tax: true });
  const stresses = (key, value) => (key.endsWith("stress") ? undefined : value);
  const named = (rows) => rows?.map((row, i) => ({ ...row, id: `R${i}` }));
  const holds = ({ assets, liabilities, management, tax }) => {
    const fund = {
      assets: { ...assets, bonds: named(assets.bonds), linkers: named(assets.linkers) },
      liabilities: {
        ...liabilities,
        model_points: named(liabilities.model_points),
        annuities: named(liabilities.annuities),
      },
      management,
      tax,
    };
    const stored = JSON.parse(JSON.stringify(fund, stresses));
    expect(parts.parse(stored)).toStrictEqual(stored);
  };
  fc.assert(fc.property(randomRealFund, holds), { seed: 20251231, numRuns: 30 });
});

test("linkers take a mapping, and come back from a snapshot with the PRE and the share of the capitalisation reserve", async () => {
  const columns = { id: "ISIN", coupon: { constant: "0.1%" }, book_value: { column: "Cours", unit: "percent_of_par" } };
  const { snapshot } = await readChanged(
    {
      "assets.linkers": { file: "oati.csv", columns },
      "liabilities.liquidity_provision": 5e5,
      "management.profit_sharing.capitalisation_share": "70%",
    },
    { "oati.csv": "ISIN;nominal;term;Cours;index_ratio\nFR01;2 000 000;7;118,5;1,21" },
  );
  expect(snapshot).toMatchObject({
    assets: {
      linkers: [{ id: "FR01", nominal: 2e6, coupon: 0.001, term: 7, book_value: 2_370_000, index_ratio: 1.21 }],
    },
    liabilities: { liquidity_provision: 5e5 },
    management: { profit_sharing: { capitalisation_share: 0.7 } },
  });
  expect((await readText(JSON.stringify(snapshot))).snapshot).toStrictEqual(snapshot);
});
