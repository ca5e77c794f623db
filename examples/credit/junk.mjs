// Prints the table of docs/validator/credit.md on why junk can raise own funds:  node examples/credit/junk.mjs

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { calibrate, value } from "nestcap";

const PATHS = 4096;
const PURCHASES = [
  { rating: "AAA", coupon: 0.0377 },
  { rating: "CCC", coupon: 0.057 },
  { rating: "CCC", coupon: 0.2 },
];

const out = mkdtempSync(join(tmpdir(), "nestcap-"));
process.on("exit", () => rmSync(out, { recursive: true }));
await calibrate(fileURLToPath(new URL("study.yaml", import.meta.url)), { out });
const snapshot = readFileSync(join(out, "snapshot.json"), "utf8");

const credit = (keys) => (study) => Object.assign(study.models.credit, keys);
const stillRates = (study) => Object.assign(study.models, { rates: { ...study.models.rates, volatility: 0 } });
const oneYear = (study) => Object.assign(study.management.new_rated_bonds[0], { term: 1 });

/** Only purchases are rated, and their defaults are certain. */
function certain(study) {
  study.assets.bonds = study.assets.bonds.map(({ rating: _rating, market_value: _price, ...bond }) => bond);
  study.models.credit.defaults = "deterministic";
}

/** CCC defaults at 15% a year, with no migration or recovery. A coupon of 20% is then par, and book value is market value. */
function noHiddenReserve({ models: { credit } }) {
  const { ratings, mu } = credit;
  credit.eigenvalues = ratings.map((rating, i) => (rating === "CCC" ? -0.15 / mu : -1e-5 * (i + 1)));
  credit.vectors = ratings.map((_, i) => ratings.map((_, j) => Number(i === j)));
  Object.assign(credit, { recovery: 0, pi0: mu });
}

const VARIANTS = {
  "The example": [],
  "Whole lines default": [credit({ defaults: "total" })],
  "Bonds of one year": [oneYear],
  "Certain defaults": [certain],
  "Certain defaults and rates": [certain, stillRates],
  "Certain defaults, no hidden reserve": [certain, noHiddenReserve],
  "Certain defaults and rates, no hidden reserve": [certain, stillRates, noHiddenReserve],
};

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
row(["Own funds over those with AAA, €m", "CCC at 5.7%", "CCC at 20%"]);
row(Array(3).fill("---"));
for (const [name, changes] of Object.entries(VARIANTS)) {
  const funds = [];
  for (const purchase of PURCHASES) {
    const { calibration: _fits, ...study } = JSON.parse(snapshot);
    study.management.new_rated_bonds = [{ share: 1, term: 10, ...purchase }];
    for (const change of changes) change(study);
    writeFileSync(join(out, "variant.json"), JSON.stringify(study));
    funds.push((await value(join(out, "variant.json"), { paths: PATHS })).own_funds.value);
  }
  row([name, ...funds.slice(1).map((amount) => ((amount - funds[0]) / 1e6).toFixed(1))]);
}
