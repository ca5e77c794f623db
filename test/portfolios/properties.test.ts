import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { yearsUntil } from "../../shared/study/common/calendar.ts";
import { edits, expectSoundOrRefused, mistype } from "../support/fuzz.ts";
import { readText } from "../support/study.ts";
import { workbook } from "../support/study-workbook.ts";
import { bondsOf, sheetOf } from "./support.ts";

const holds = (numRuns, ...property) => fc.assert(fc.asyncProperty(...property), { seed: 20251231, numRuns });

const FILES = Object.fromEntries(
  readdirSync("examples/closing").map((name) => [name, readFileSync(`examples/closing/${name}`, "utf8")]),
);
const DAY = 86_400_000;
const iso = (time) => new Date(time).toISOString().slice(0, 10);

test("a term tells how many coupons are left, as a walk through the calendar does", async () => {
  const start = fc.integer({ min: 18000, max: 22000 });
  await holds(
    300,
    start,
    fc.integer({ min: 1, max: 1500 }),
    fc.constantFrom(1, 2, 4, 12),
    async (from, days, frequency) => {
      const isLast = (day) => new Date((day + 1) * DAY).getUTCDate() === 1;
      const end = new Date((from + days) * DAY);
      let coupons = 0;
      for (let day = from + 1; day <= from + days; day++) {
        const date = new Date(day * DAY);
        const onTheDay = isLast(from + days)
          ? isLast(day)
          : date.getUTCDate() === end.getUTCDate() || (isLast(day) && date.getUTCDate() < end.getUTCDate());
        if (onTheDay && (end.getUTCMonth() - date.getUTCMonth()) % (12 / frequency) === 0) coupons++;
      }
      const term = yearsUntil(iso(end), iso(from * DAY), frequency);
      expect(Math.ceil(term * frequency - 1e-9)).toBe(coupons);
      expect(Math.abs(term - days / 365.25)).toBeLessThan(0.01);
    },
  );
});

test("an extract gives the same bonds as CSV and as a sheet, in any unit and order of columns", async () => {
  const bond = fc.record({
    units: fc.integer({ min: 1, max: 1e6 }),
    points: fc.nat(1400),
    days: fc.integer({ min: 1, max: 9000 }),
  });
  const unit = fc.constantFrom(["percent", 100], ["per_mille", 10], ["bp", 1]);
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 });
  await holds(
    15,
    fc.array(bond, { minLength: 1, maxLength: 4 }),
    unit,
    order,
    async (bonds, [name, per], positions) => {
      const today = Date.parse("2025-12-31");
      const rows = (date) =>
        [
          ["N°", "Titres", "Pair", "Taux", "Fin"],
          ...bonds.map(({ units, points, days }, i) => [`B${i}`, units, 100, points / per, date(days)]),
        ].map((row) => positions.map((at) => row[at]));
      const text = rows((days) =>
        iso(today + days * DAY)
          .split("-")
          .reverse()
          .join("/"),
      )
        .map((row) => row.join(";").replaceAll(".", ","))
        .join("\r\n");
      const book = workbook({ Titres: sheetOf(rows((days) => 46022 + days)) });
      const columns = {
        id: "N°",
        nominal: ["Titres", "Pair"],
        book_value: ["Titres", "Pair"],
        coupon: { column: "Taux", unit: name },
        maturity_date: "Fin",
      };
      const read = (table) =>
        bondsOf(table, { columns, accrued_interest: "included" }, { "tables.date_order": "day-first" });
      const found = await read(text);
      expect(found).toMatchObject(
        bonds.map(({ units, points, days }) => ({
          nominal: 100 * units,
          coupon: points / 1e4,
          term: expect.closeTo(days / 365.25, 1),
        })),
      );
      expect(await read(book)).toStrictEqual(found);
    },
  );
});

test("a closing with any value under any key is sound or refused", async () => {
  const { control_totals: _, ...study } = parse(FILES["general-fund.yaml"]);
  const paths = (value, path) =>
    typeof value === "object"
      ? Object.entries(value).flatMap(([key, inner]) => [[...path, key], ...paths(inner, [...path, key])])
      : [];
  const key = fc.constantFrom(
    ...["assets", "liabilities", "management"].flatMap((block) => paths(study[block], [block])),
  );
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(undefined, 0, 1, "", "Code", "percent", [], {}, { constant: 1 }),
  );
  await holds(16, key, value, (path, given) => {
    const changed = JSON.parse(JSON.stringify(study));
    path.slice(0, -1).reduce((block, step) => block[step], changed)[path.at(-1)] = given;
    return expectSoundOrRefused(readText(stringify(changed), FILES));
  });
});

test("a mistyped extract is sound or refused", async () => {
  const study = FILES["general-fund.yaml"].split("# From the accounts")[0];
  const file = fc.constantFrom("obligations.csv", "placements.csv", "epargne.csv", "rentes.csv", "rachats.csv");
  await holds(10, file, edits, (name, changes) =>
    expectSoundOrRefused(readText(study, { ...FILES, [name]: mistype(FILES[name], changes) })),
  );
});
