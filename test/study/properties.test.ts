import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { parseCurve } from "../../shared/study/curve/published.ts";
import { edits, expectSoundOrRefused, mistype, readOrRefuse } from "../support/fuzz.ts";
import { caseText, readChanged, readText } from "../support/study.ts";
import { termStructures } from "../support/study-workbook.ts";

const holds = (...property) => fc.assert(fc.asyncProperty(...property), { seed: 20251231, numRuns: 150 });

test("bonds come back exactly, whatever the dialect they are saved in", async () => {
  const bond = fc.record({ cents: fc.integer({ min: 0, max: 1e13 }), points: fc.integer({ min: -200, max: 1500 }) });
  const dialect = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    marks: fc.constantFrom([".", ""], [".", ","], [".", "'"], [",", ""], [",", "."], [",", " "], [",", "\u202f"]),
    percent: fc.boolean(),
    encoding: fc.constantFrom("utf8", "utf16le"),
  });
  await holds(fc.array(bond, { maxLength: 5 }), dialect, async (bonds, { delimiter, marks, percent, encoding }) => {
    const write = (text) => text.replace(".", marks[0]).replace(/\B(?=(\d{3})+[.,])/g, marks[1]);
    const rows = bonds.map(({ cents, points }, i) => {
      const coupon = percent ? `${(points / 100).toFixed(2)} %` : (points / 1e4).toFixed(4);
      return [`B${i}`, write((cents / 100).toFixed(2)), write(coupon), "5", "0"];
    });
    const line = (cells) => cells.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter);
    const text = [["id", "nominal", "coupon", "term", "book_value"], ...rows].map(line).join("\r\n");
    const { snapshot } = await readChanged({}, { "c-bonds.csv": Buffer.from(text, encoding) });
    expect(snapshot.assets.bonds).toMatchObject(
      bonds.map(({ cents, points }) => ({ nominal: cents / 100, coupon: points / 1e4 })),
    );
  });
});

test("a study with any value under any key is sound or refused", async () => {
  const paths = (value, path) =>
    typeof value === "object"
      ? Object.entries(value).flatMap(([key, inner]) => [path + key, ...paths(inner, `${path}${key}.`)])
      : [];
  const key = fc.constantFrom(...paths(parse(caseText("c.yaml")), ""));
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.double(), fc.constantFrom(undefined, 0, 1, [], {}));
  await holds(key, value, (path, given) => expectSoundOrRefused(readChanged({ [path]: given })));
});

test("a mistyped study is sound or refused", async () => {
  await holds(edits, (changes) => expectSoundOrRefused(readText(mistype(caseText("b1.yaml"), changes))));
});

test("a mistyped table is sound or refused", async () => {
  const file = fc.constantFrom("bonds-b1.csv", "model-points.csv", "th00-02.csv", "flat-curve.csv");
  await holds(file, edits, (name, changes) =>
    expectSoundOrRefused(readText(caseText("b1.yaml"), { [name]: mistype(caseText(name), changes) })),
  );
});

test("a damaged workbook gives the same rates or is refused", async () => {
  const sound = termStructures();
  await holds(fc.nat(sound.length - 1), fc.nat(255), async (at, byte) => {
    const curve = await readOrRefuse(parseCurve(sound.with(at, byte), "curve"));
    if (curve) expect(curve.rates).toEqual(Array(150).fill(0.02));
  });
});
