import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { calibrate, value } from "../../shared/index.ts";
import { scratchFolder } from "../support/command.ts";

const folder = scratchFolder();
await calibrate("examples/credit/study.yaml", { out: folder });

function buying(rating, coupon, change = () => {}, paths = 64) {
  const { calibration: _fits, ...study } = JSON.parse(readFileSync(join(folder, "snapshot.json"), "utf8"));
  study.management.new_rated_bonds = [{ share: 1, rating, term: 10, coupon }];
  change(study);
  writeFileSync(join(folder, "variant.json"), JSON.stringify(study));
  return value(join(folder, "variant.json"), { paths, threads: 1 });
}

const total = (study) => Object.assign(study.models.credit, { defaults: "total" });
const flattered = ({ warnings }) => warnings.filter((warning) => warning.includes("can flatter own funds"));

test("buying junk gets a warning with its first write-down, unless whole lines default", async () => {
  // The source's one-year CCC spread is 2,146.63 bp, and 1 − e^(−0.2147) = 19%.
  expect(flattered(await buying("CCC", 0.057))).toEqual([expect.stringContaining("writes 19% off")]);
  expect(flattered(await buying("BB", 0.05))).toHaveLength(1);
  expect(flattered(await buying("BBB", 0.04))).toEqual([]);
  expect(flattered(await buying("CCC", 0.057, total))).toEqual([]);
});

test("when whole lines default, junk costs own funds", async () => {
  const [safe, junk] = [await buying("AAA", 0.0377, total, 512), await buying("CCC", 0.057, total, 512)];
  const error = Math.hypot(safe.own_funds.standard_error, junk.own_funds.standard_error);
  expect(safe.own_funds.value - junk.own_funds.value).toBeGreaterThan(4 * error);
});

test("with certain defaults and rates, a par bond that hides no reserve is worth what a safe one is", async () => {
  // With no migration or recovery, book value stays at market value if the coupon is (1 + r)·e^intensity − 1.
  const plain = ({ models, assets, curve }) => {
    const { ratings, mu } = models.credit;
    curve.rates = curve.rates.map(() => 0.03);
    models.rates.volatility = 0;
    assets.bonds = assets.bonds.map(({ rating: _rating, market_value: _price, ...bond }) => bond);
    Object.assign(models.credit, { defaults: "deterministic", recovery: 0, pi0: mu, sigma: 0 });
    models.credit.eigenvalues = ratings.map((rating) => (rating === "CCC" ? -0.15 / mu : -1e-12));
    models.credit.vectors = ratings.map((_, i) => ratings.map((_, j) => Number(i === j)));
  };
  const [safe, junk] = [await buying("AAA", 0.03, plain), await buying("CCC", 1.03 * Math.exp(0.15) - 1, plain)];
  // Junk gains several percent on the example itself.
  expect(junk.own_funds.value / safe.own_funds.value).toBeCloseTo(1, 5);
});
