import { readFileSync } from "node:fs";

/** EIOPA's euro curve without VA at the end of 2020, negative to 20 years, or of 2024. */
export function euroCurve(year) {
  const lines = readFileSync(`test/market/euro-${year}.csv`, "utf8").trim().split("\n").slice(2);
  return { rates: lines.map((line) => Number(line.split(",")[1])) };
}

export const flatCurve = (rate) => ({ rates: Array(150).fill(rate) });
