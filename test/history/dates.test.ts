import { expect, test } from "vitest";
import { describeProblem } from "../../shared/errors.ts";
import { addDays } from "../../shared/io/dates.ts";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { readObservations } from "../../shared/study/history/observations.ts";
import { calibrated, csv, indexOf, monthEnd, rowsOf } from "./simulated.ts";

function read(content, keys = {}, until = "9999-12-31") {
  const diagnostics = new Diagnostics();
  const series = readObservations(Buffer.from(content), "h", { column: "close", ...keys }, until, { diagnostics });
  return { warnings: diagnostics.conclude().map(describeProblem), series, dates: series.map(({ date }) => date) };
}
const dated = (dates) =>
  csv(
    "date,close",
    dates.map((date, i) => [date, 100 + i]),
  );

test.each([
  ["month", ["2024-01-01", "2024-02-01", "2024-03-01"], ["2024-01-31", "2024-02-29", "2024-03-31"]],
  ["quarter", ["2024-01-01", "2024-04-01", "2024-07-01"], ["2024-03-31", "2024-06-30", "2024-09-30"]],
  ["quarter", ["2024-03-01", "2024-06-01", "2024-09-01"], ["2024-03-31", "2024-06-30", "2024-09-30"]],
  ["half-year", ["2023-07-01", "2024-01-01", "2024-07-01"], ["2023-12-31", "2024-06-30", "2024-12-31"]],
  ["year", ["2022-01-01", "2023-01-01", "2024-01-01"], ["2022-12-31", "2023-12-31", "2024-12-31"]],
  ["month", ["2021-01-04", "2021-02-01", "2021-03-01"], ["2021-01-31", "2021-02-28", "2021-03-31"]],
  ["week", [0, 7, 14].map((days) => addDays("2024-01-08", days)), ["2024-01-12", "2024-01-19", "2024-01-26"]],
])("dates at the start of a %s are questioned until date_names says what they are", (_, starts, ends) => {
  const table = dated(starts);
  expect(read(table, { paired: true })).toMatchObject({
    dates: starts,
    warnings: [expect.stringMatching(/date_names: period/)],
  });
  expect(read(table, { paired: true, date_names: "day" })).toMatchObject({ dates: starts, warnings: [] });
  expect(read(table, { date_names: "period" })).toMatchObject({ dates: ends, warnings: [] });
  expect(read(dated(ends), { paired: true }).warnings).toEqual([]);
});

test("a period that is not over is not read as closed", () => {
  const firsts = [1, 2, 3, 4, 5].map((month) => `2024-0${month}-01`);
  expect(read(dated(firsts), { date_names: "period" }, "2024-05-15").dates.at(-1)).toBe("2024-04-30");
  expect(read(dated([...firsts, "2024-05-17"]), { date_names: "period" }).dates.slice(-2)).toEqual([
    "2024-04-30",
    "2024-05-17",
  ]);
});

test("a year from July is not taken for a calendar one", () => {
  expect(() => read(dated(["2021-07-01", "2022-07-01", "2023-07-01"]), { date_names: "period" })).toThrow(
    /calendar year/,
  );
});

test("closes dated on the 1st meet the same months of another series", async () => {
  const walk = (phase) =>
    indexOf(Array.from({ length: 72 }, (_, i) => 0.02 * Math.sin(i * i) + 0.01 * Math.sin(phase * i * i)));
  const [own, other] = [rowsOf(monthEnd, walk(2)), rowsOf(monthEnd, walk(3))];
  const series = (file, more = {}) => ({ file, column: "close", fit: ["black-scholes"], ...more });
  const dependence = async (rows, keys) => {
    const history = {
      equity: series("e.csv", keys),
      hedge_funds: series("f.csv"),
      dependence: { fit: ["gaussian"] },
      replicates: 19,
    };
    return (await calibrated(history, { "e.csv": csv("date,close", rows), "f.csv": csv("date,close", other) }))
      .dependence;
  };
  const firsts = own.map(([date, value]) => [`${date.slice(0, 8)}01`, value]);
  const wanted = await dependence(own, {});
  expect(wanted.fits).toHaveLength(1);
  expect(await dependence(firsts, { date_names: "period" })).toEqual(wanted);
});

test.each([
  ["x,when,level\n1,2024-06-30,2.5", { columns: { date: "when", value: { column: "level", unit: "percent" } } }],
  ["2024-06-30;9;250", { columns: { date: "#1", value: { position: 3 } }, unit: "bp" }],
  ["year,month,r\n2024,6,0.025", { columns: { date: ["year", "month"], value: "r" }, unit: "decimal" }],
  ["date,k,r\nUnit,,Percent\n2024-06-30,1,2.5\n2024-06-30,2,9", { column: "r", unit: "percent", where: { k: [1, 3] } }],
])("a series takes a mapping: %#", (content, keys) => {
  expect(read(content, { column: undefined, ...keys })).toMatchObject({
    series: [{ date: "2024-06-30", value: 0.025 }],
    warnings: [],
  });
});

test("a unit that the file contradicts is not passed over", () => {
  const { warnings } = read("date,rate (%)\n2024-06-30,0.1", { column: "rate (%)", unit: "decimal" });
  expect(warnings).toEqual([expect.stringMatching(/says percent, but the study says decimal/)]);
  expect(() => read("date,close\n2024-06-30,1.5%")).toThrow(/where an index is expected/);
});
