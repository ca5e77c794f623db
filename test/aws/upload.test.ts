import { resolve } from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../../shared/io/limits.ts";
import { openUpload } from "../../shared/pipeline/aws/common/upload.ts";
import { readOnCurve } from "../../shared/pipeline/aws/curves/on-curve.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { problemsOf } from "../support/study.ts";
import { termStructures } from "../support/study-workbook.ts";
import { studyFiles, zipOf } from "./support/studies.ts";

async function read(members) {
  const { path, files } = openUpload(zipOf(members));
  return readStudy(path, files);
}

function onNewCurve(members, country = "Euro") {
  const curve = { file: "curves/new", bytes: termStructures(), country, volatility_adjustment: false };
  return readOnCurve(openUpload(zipOf(members)), curve);
}

const inFolder = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [prefix + name, text]));

test("a study reads the same from a zip made on Windows or macOS", async () => {
  const { snapshot } = await read(studyFiles());
  expect((await read(inFolder("Fonds 2024\\", studyFiles()))).snapshot).toEqual(snapshot);
  const accented = studyFiles({ curve: { file: "../données/courbe.csv" } });
  const litter = { "__MACOSX/fund/._study.yaml": "x", "fund/._study.yaml": "x" };
  const curve = { ["données/courbe.csv".normalize("NFD")]: accented["flat-curve.csv"] };
  expect((await read({ ...inFolder("fund/", accented), ...curve, ...litter })).snapshot).toEqual(snapshot);
});

test.each([
  resolve("test/cases/flat-curve.csv"),
  "../flat-curve.csv",
  "a/../../flat-curve.csv",
  "..\\flat-curve.csv",
  "C:\\flat-curve.csv",
])("a study cannot name a file outside its upload (%#)", async (file) => {
  expect(await problemsOf(read(studyFiles({ curve: { file } })))).toMatchObject([
    { key: "curve.file", message: "The file is outside the upload." },
  ]);
});

test("a file on the disk is not found for one that the upload lacks", async () => {
  const problems = await problemsOf(read(studyFiles({ curve: { file: "test/cases/flat-curve.csv" } })));
  expect(problems).toMatchObject([{ message: "The upload holds no such file." }]);
});

test.each([
  [{ ...studyFiles(), "old.yml": "" }, /holds both study.yaml and old.yml/],
  [{ "bonds.csv": "" }, /holds no study/],
  [{ ...studyFiles(), "./model-points.csv": "" }, /two files of one name/],
  [Buffer.from("format: 1"), /damaged/],
  [{ "study.yaml": new Uint8Array(LIMITS.archiveBytes + 1) }, /over the limit of 32 MB/],
])("an upload that is not the zip of one readable study is refused (%#)", async (members, message) => {
  expect((await problemsOf(read(members)))[0].message).toMatch(message);
});

test("on another curve, nothing of a study changes but its rates", async () => {
  const files = studyFiles({ name: "yes: 1.500 # not a comment" });
  const { snapshot } = await onNewCurve(files, "Czechia");
  expect(snapshot).toEqual({ ...(await read(files)).snapshot, curve: { rates: Array(150).fill(0.04) } });
});

test.each([
  [{ file: "flat-curve.csv" }, /is not used/, true],
  [{ eiopa: "old.xlsx" }, /is applied as it stands/, false],
])("on another curve, a warning says what became of the extrapolation of %j", async (source, message, published) => {
  const files = studyFiles({ curve: { ...source, extrapolation: { method: "smith-wilson", ufr: 0.033, llp: 20 } } });
  const { snapshot, warnings } = await onNewCurve(files);
  expect(warnings).toContainEqual(
    expect.objectContaining({ key: "curve.extrapolation", message: expect.stringMatching(message) }),
  );
  expect(snapshot.curve.rates[99] === 0.02).toBe(published);
});

test("on another curve, what the study says of its own is set aside, with a warning", async () => {
  const files = studyFiles({ standard_formula: { curve: { ufr: 0.04 } }, control_totals: { market_assets: 1 } });
  const { snapshot, warnings } = await onNewCurve(files);
  expect(warnings.map(({ key }) => key)).toEqual(
    expect.arrayContaining(["standard_formula.curve.ufr", "control_totals.market_assets"]),
  );
  expect(snapshot.standard_formula.curve.ufr).toBeUndefined();
});

test("on another curve, the warnings about how the study was saved are kept", async () => {
  const files = studyFiles({ name: "Sécurité" });
  // Code page 850 writes é as 0x82.
  const members = { ...files, "study.yaml": Buffer.from(files["study.yaml"].replaceAll("é", "\x82"), "latin1") };
  const { snapshot, warnings } = await onNewCurve(members);
  expect(snapshot.name).toBe("S‚curit‚");
  expect(warnings[0]).toEqual((await read(members)).warnings[0]);
  expect(warnings[0].message).toMatch(/1252/);
});
