// Seeded, made-up policy files, one policy a row.
// As a script: node bench/made-up-policies.ts FOLDER ROWS [plain|rich] [SEED]

import { closeSync, cpSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "yaml";
import { policiesIn } from "../shared/fund/policies/policies.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { readStudy } from "../shared/study/read-study.ts";

/** `rich` adds premiums, unit-linked reserves, maturities and both sexes. */
export type PolicyKind = "plain" | "rich";

export interface MadeUp {
  readonly rows: number;
  readonly kind?: PolicyKind;
  readonly seed?: number;
  /** What the euro reserves add up to, within a cent a row. */
  readonly reserve?: number;
}

const PRODUCTS = [
  { product: "Horizon", guarantee: 0, loading: 0.008, credited: 0.021 },
  { product: "Patrimoine", guarantee: 0, loading: 0.006, credited: 0.025 },
  { product: "Avenir", guarantee: 0.005, loading: 0.007, credited: 0.023 },
  { product: "Tradition", guarantee: 0.015, loading: 0.005, credited: 0.024 },
  { product: "Heritage", guarantee: 0.025, loading: 0.005, credited: 0.026 },
];
/** This share of the policies has a guarantee of its own, between 0 and 3%, to six decimals. */
const OWN_GUARANTEE = 0.3;

/** Mulberry32, on (0, 1). */
function uniforms(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

const cents = (amount: number) => Math.round(100 * amount) / 100;

/** Each policy under the names of a file's columns. An undefined cell is an empty one. */
export function* madeUpPolicies({ rows, kind = "plain", seed = 1, reserve = 30_000 * rows }: MadeUp) {
  const draw = uniforms(seed);
  const whole = (low: number, high: number) => low + Math.floor(draw() * (high - low + 1));
  // Sizes are log-logistic: a few policies are hundreds of times the median.
  const sizes = Float64Array.from({ length: rows }, () => Math.sqrt(1 / draw() - 1));
  const scale = reserve / sizes.reduce((sum, size) => sum + size, 0);
  for (let i = 0; i < rows; i++) {
    const { product, guarantee, loading, credited } = PRODUCTS[Math.floor(draw() ** 1.5 * PRODUCTS.length)];
    const guaranteed_rate = draw() < OWN_GUARANTEE ? whole(0, 30_000) / 1e6 : guarantee;
    const age = whole(25, 60) + whole(0, 30);
    const size = scale * sizes[i];
    const plain = {
      id: `P${String(i + 1).padStart(8, "0")}`,
      product,
      policies: 1,
      age,
      seniority: whole(0, Math.min(30, age - 18)),
      reserve: cents(size),
      guaranteed_rate,
      loading,
      last_credited_rate: Math.max(credited, guaranteed_rate),
    };
    if (kind === "plain") {
      yield plain;
      continue;
    }
    const [pays, linked] = [draw() < 0.25, draw() < 0.4];
    yield Object.assign(plain, {
      sex: draw() < 0.5 ? "M" : "F",
      maturity: draw() < 0.3 ? whole(1, 30) : undefined,
      premium: pays ? cents(0.1 * size * draw()) : undefined,
      premium_term: pays ? whole(1, 15) : undefined,
      entry_loading: pays ? 0.02 : undefined,
      unit_linked_reserve: linked ? cents(size * draw()) : undefined,
      unit_linked_loading: linked ? 0.009 : undefined,
    });
  }
}

export function writePolicyCsv(path: string, options: MadeUp): void {
  const file = openSync(path, "w");
  let text: string | undefined;
  for (const policy of madeUpPolicies(options)) {
    text ??= `${Object.keys(policy).join(",")}\n`;
    text += `${Object.values(policy).join(",")}\n`;
    if (text.length < 2 ** 16) continue;
    writeSync(file, text);
    text = "";
  }
  writeSync(file, text ?? "");
  closeSync(file);
}

/** Writes fund C with made-up policies in place of its model points, and returns the study's path. Its total reserve and expenses stay. */
export async function writePolicyStudy(folder: string, options: MadeUp): Promise<string> {
  cpSync(join(import.meta.dirname, "../test/cases"), folder, { recursive: true });
  const path = join(folder, "c.yaml");
  const study = parse(readFileSync(path, "utf8"));
  const { snapshot } = await readStudy(path, diskFiles);
  if (!("liabilities" in snapshot)) throw new RangeError("Fund C is not a single fund.");
  const points = policiesIn(snapshot.liabilities);
  writePolicyCsv(join(folder, "policies.csv"), { reserve: points.total("reserve"), ...options });
  const { liabilities } = study;
  liabilities.model_points = { file: "policies.csv", unread: ["product"] };
  liabilities.expenses.per_policy =
    (snapshot.liabilities.expenses.per_policy * points.total("policies")) / options.rows;
  if (options.kind === "rich") {
    liabilities.mortality = "TH/TF00-02";
    liabilities.unit_linked = { equity_share: 0.6, bond_term: 5, expense_rate: 0.002 };
  }
  study.control_totals = undefined;
  writeFileSync(path, stringify(study));
  return path;
}

if (import.meta.filename === process.argv[1] && process.argv[2]) {
  const [folder, rows = "1000000", kind = "plain", seed = "1"] = process.argv.slice(2);
  console.log(await writePolicyStudy(folder, { rows: Number(rows), kind: kind as PolicyKind, seed: Number(seed) }));
}
