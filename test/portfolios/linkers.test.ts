import { expect, test } from "vitest";
import { marketValues } from "../../shared/fund/market-value.ts";
import { readChanged, readText } from "../support/study.ts";
import { BONDS, refusal, warningsOf } from "./support.ts";

const HEADER = "id,nominal,coupon,maturity_date,book_value,index_ratio,market_value";
const flat = Array.from({ length: 60 }, (_, i) => `${i + 1},0.02`).join("\n");

/** Rates and inflation are both 2%, so the model's price is the sum of the real flows times the index ratio. */
const withLinkers = (...rows) =>
  readChanged(
    { "assets.linkers": "linkers", "assets.cash": 1e9, curve: { file: "flat" } },
    { linkers: [HEADER, ...rows].join("\n"), flat: `maturity,rate\n${flat}`, "c-bonds.csv": BONDS },
  );

test("a linker is repriced to its market value, at the year's end nearest to its maturity", async () => {
  const { snapshot, warnings } = await withLinkers("A,1000,1%,2032-07-25,1200,1.2,1231.2");
  expect(warnings).toEqual([]);
  // 1,231.2 is 95% of 1,000 × 1.2 × (1 + 8 × 1%).
  expect(snapshot.assets.linkers).toStrictEqual([
    { id: "A", nominal: expect.closeTo(950, 8), coupon: 0.01, term: 8, book_value: 1200, index_ratio: 1.2 },
  ]);
  expect(marketValues(snapshot, snapshot).bonds).toBeCloseTo(1231.2, 8);
  expect((await readText(JSON.stringify(snapshot))).snapshot).toStrictEqual(snapshot);
});

test("a linker's market value gets a warning if it is not indexed, or missing among others", async () => {
  expect(await warningsOf(withLinkers("A,1000,0,2032-07-25,1200,1.25,1000", "B,1,0,2025-02-01,1,1,"))).toEqual([
    expect.stringMatching(/row 2, column market_value: .* 80% of the model's price, 1250\./),
    expect.stringMatching(/row 3, column market_value: With no market value/),
  ]);
});

test.each([
  ["A,1000000,0,2032-07-25,1200000,1.2,98.5", /column market_value: .* of the model's price/],
  ["A,0,0,2032-07-25,0,1.2,100", /column market_value: .*cannot be met/],
  ["A,1000,0,2024-07-25,1200,1.2,1200", /column maturity_date: The bond matured/],
])("the linker %s is refused", async (row, cause) => {
  expect(await refusal(withLinkers(row))).toContainEqual(expect.stringMatching(cause));
});
