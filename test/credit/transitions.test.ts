import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../shared/errors.ts";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { generatorOf } from "../../shared/market/credit/chain.ts";
import { ratingChain } from "../../shared/market/credit/generator.ts";
import { readTransitions } from "../../shared/study/credit/read-transitions.ts";
import { PERCENT, RATINGS, TRANSITIONS } from "./published.ts";

const read = (text) => readTransitions(Buffer.from(text), "matrix.csv", { diagnostics: new Diagnostics() });
const csv = (rows, delimiter = ",") => rows.map((row) => row.join(delimiter)).join("\n");
const labelled = (rows) => rows.map((row, i) => [RATINGS[i], ...row]);
const cells = (write) => PERCENT.map((row) => row.map(write));
const HEADER = ["from", ...RATINGS, "D"];
const ABSORBED = [0, 0, 0, 0, 0, 0, 0, 100];

function expectPublished({ transitions }, digits = 12) {
  expect(transitions).toHaveLength(7);
  for (const [i, row] of TRANSITIONS.entries())
    for (const [j, probability] of row.entries()) expect(transitions[i][j]).toBeCloseTo(probability, digits);
}

describe("the same matrix is read", () => {
  const withdrawn = PERCENT.map((row, i) => [...row.map((x) => x * (0.97 - i / 50)), 3 + 2 * i]);
  test.each([
    ["in percent, with rounded rows", csv([HEADER, ...labelled(PERCENT)])],
    ["in decimals", csv([HEADER, ...labelled(cells((x) => (x / 100).toFixed(4)))])],
    ["with percent signs", csv([HEADER, ...labelled(cells((x) => `${x}%`))])],
    ["with decimal commas", csv([HEADER, ...labelled(cells((x) => String(x).replace(".", ",")))], ";")],
    ["with a dash for 0", csv([HEADER, ...labelled(cells((x) => x || "-"))])],
    ["with a row for default", csv([HEADER, ...labelled(PERCENT), ["Default", ...ABSORBED]])],
    ["with an empty corner and a title", `Transitions, one year\n${csv([HEADER.with(0, ""), ...labelled(PERCENT)])}`],
    ["with no corner", csv([HEADER.slice(1), ...labelled(PERCENT)])],
    ["with no labels", csv([HEADER.slice(1), ...PERCENT])],
    ["with its rows in another order", csv([HEADER, ...labelled(PERCENT).reverse()])],
    ["with a column of bonds not rated", csv([[...HEADER, "NR"], ...labelled(withdrawn)])],
    [
      "with withdrawn ratings before default",
      csv([
        [...HEADER.slice(0, -1), "WR", "Default"],
        ...labelled(withdrawn.map((row) => [...row.slice(0, 7), row[8], row[7]])),
      ]),
    ],
  ])("%s", (_, text) => {
    expectPublished(read(text));
    expect(read(text).ratings).toEqual(RATINGS);
  });

  test("with numbered states, with or without labels", () => {
    const [numbers, rows] = [[...ABSORBED.keys()], [...PERCENT, ABSORBED]];
    expectPublished(read(csv([numbers, ...rows])));
    expectPublished(read(csv([["", ...numbers], ...rows.map((row, i) => [i, ...row])])));
  });
});

test("notches are ratings of their own", () => {
  expect(read("from,A+,A,A-,D\nA+,90,6,3,1\nA,5,88,5,2\nA-,1,6,90,3").ratings).toEqual(["A+", "A", "A-"]);
});

test.each([
  ["from,A,B,D\nA,90,4,1\nB,5,85,10", { row: 2, message: "The row adds up to 95, not 100." }],
  ["from,A,B,D\nA,0.9,0.09,0.01\nB,5,85,10", { row: 2, message: "The row adds up to 1, not 100." }],
  ["from,A,B,D\nA,90.25,9.25,1.25\nB,5,85,10", { row: 2, message: "The row adds up to 100.75, not 100." }],
  ["from,A,B,D\nA,90,x,1\nB,5,85,10", { row: 2, column: "B", message: '"x" is not a number.' }],
  [
    "from,A,B,D\nA,-0.1,0.09,0.01\nB,0,-0.1,0.1",
    { row: 2, column: "A", remedy: "Give probabilities, not intensities." },
  ],
  [
    "from,A,B,D\nA,90,5,0\nB,9,85,0\nD,1,10,100",
    { row: 4, remedy: "Transpose the matrix: a row is the starting rating." },
  ],
  ["from,A,B,D\nA,90,9,1", { message: "B has no row." }],
  ["from,A,B,D\nA,90,9,1\nA,90,9,1", { row: 3, message: "A is already on row 2." }],
  ["from,A,B,D\nA,90,9,1\nC,5,85,10", { row: 3, message: 'The row "C" has no column.' }],
  ["from,A,B\nA,90,10\nB,15,85", { row: 1, message: "No column is that of default." }],
  ["A,0.9,0.09,0.01\nB,0.05,0.85,0.1", { row: 1, message: "The first row holds probabilities." }],
])("%j is refused at its place", (text, problem) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ problems: [expect.objectContaining(problem)] }));
});

test("a damaged file gives rows of probabilities or an input error, and nothing else", () => {
  const text = csv([HEADER, ...labelled(PERCENT)]);
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.nat(60),
    fc.constantFrom("", ",", "\n", "D", "NR", "-", "1e999", '"', "0", ";"),
  );
  const property = (edits) => {
    const damaged = edits.reduce((t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut), text);
    try {
      const { ratings, transitions } = read(damaged);
      for (const row of transitions) {
        expect(row).toHaveLength(ratings.length + 1);
        expect(row.reduce((total, x) => total + Math.abs(x))).toBeCloseTo(1, 12);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), property), { seed: 1, numRuns: 1500 });
});

const JLT_FILE = "../shared/data/credit/JLT.csv";

test.skipIf(!existsSync(JLT_FILE))("Jarrow, Lando and Turnbull's own matrix has a generator close to it", () => {
  const { ratings, transitions } = read(readFileSync(JLT_FILE));
  expect(ratings).toEqual(["0", "1", "2", "3", "4", "5", "6"]);
  expect(transitions[6][7]).toBeCloseTo(0.2319 / 1.0001, 12);
  const { chain, repair } = ratingChain(ratings, transitions);
  expect(repair.gap).toBeLessThan(0.001);
  // A rating that is left at the rate λ is kept with a probability a little over e^(−λ).
  for (const [i, row] of generatorOf(chain).entries()) expect(Math.exp(row[i])).toBeCloseTo(transitions[i][i], 1.7);
});
