import { stringify } from "yaml";
import { Draws } from "../../shared/numerics/draws.ts";
import { openHistory } from "../../shared/study/history/read-history.ts";
import { memoryFiles } from "../support/study.ts";

export const drawsFor = (purpose, index = 0) => new Draws({ seed: 1, purpose, index });

/** Parameters for one trading day. */
export const MERTON = {
  model: "merton",
  drift: 0.000404,
  volatility: Math.sqrt(0.000073),
  jump_intensity: 0.300253,
  jump_mean: 0,
  jump_volatility: Math.sqrt(0.00032),
};
export const KOU = {
  model: "kou",
  drift: 0.0004,
  volatility: 0.01,
  jump_intensity: 0.1,
  up_probability: 0.4,
  up_rate: 60,
  down_rate: 40,
};

const iso = (time) => new Date(time).toISOString().slice(0, 10);
/** From Monday 3 January 2000. */
export const weekday = (i) => iso(Date.UTC(2000, 0, 3 + i + 2 * Math.floor(i / 5)));
export const monthEnd = (i) => iso(Date.UTC(2000, i + 1, 0));

/** An index from 100 with these log returns. */
export function indexOf(returns) {
  const values = [100];
  for (const x of returns) values.push(values.at(-1) * Math.exp(x));
  return values;
}

export const rowsOf = (dateOf, ...columns) => columns[0].map((_, i) => [dateOf(i), ...columns.map((one) => one[i])]);
export const csv = (header, rows) => `${header}\n${rows.map((row) => `${row}\n`).join("")}`;

/** What `calibrate` makes of a file that holds this history alone. */
export async function calibrated(history, tables, more = {}) {
  const text = stringify({ history: { replicates: 19, ...history }, ...more });
  const file = await openHistory("history.yaml", memoryFiles({ "history.yaml": text, ...tables }));
  const { compare, warnings } = await file.read();
  return { ...compare(1), warnings: warnings.map(({ message }) => message) };
}

export const valuesOf = (fit) => Object.fromEntries(fit.parameters.map(({ name, value }) => [name, value]));
