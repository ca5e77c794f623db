import { InputError } from "../../errors.ts";
import { toCsv } from "../../io/csv.ts";
import { diskFiles } from "../../io/disk.ts";
import { readCurve } from "../../study/curve/published.ts";
import type { PublishedCurve } from "../../study/curve/published-types.ts";
import type { Printout, Request } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import type { SETTINGS } from "./settings.ts";

function filterOf(text: string): [string, string] {
  const [, column, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (column) return [column, value];
  throw new InputError([{ key: "--where", message: `${text} names no column.`, remedy: "Write it as COLUMN=VALUE." }]);
}

/** Maturity and rate come first. What else the file says follows in columns of its own, so that a study can check it. */
export function curveCsv(curve: PublishedCurve): string {
  const { date, country, currency, volatility_adjustment: adjusted, shock, va, ufr, llp, rates, basic_rates } = curve;
  const facts = { date, country, currency, volatility_adjustment: adjusted?.toString(), va, ufr, llp, shock };
  const known = Object.fromEntries(
    Object.entries(facts).flatMap(([name, value]) => (value === null || value === undefined ? [] : [[name, value]])),
  );
  return toCsv(
    rates.map((rate, i) => ({ maturity: i + 1, rate, ...known, ...(basic_rates && { basic_rate: basic_rates[i] }) })),
  );
}

export async function act({ args: [file], settings }: Request<Values<typeof SETTINGS>>) {
  const { va, maturity, rate, where, ...options } = settings;
  const result = await readCurve(file, diskFiles, {
    ...options,
    volatilityAdjustment: va,
    ...((maturity || rate) && { columns: { ...(maturity && { maturity }), ...(rate && { rate }) } }),
    ...(where && { where: Object.fromEntries(where.map(filterOf)) }),
  });
  return { result };
}

/** The table alone goes to standard output, so that it can be saved as a study's curve. */
export function printout(read: PublishedCurve, json: boolean): Printout {
  const { volatility_adjustment: adjusted, shock } = read;
  const adjustment = adjusted !== null && `${adjusted ? "with" : "without"} volatility adjustment`;
  const facts = [read.country, read.date, adjustment, shock && `shocked ${shock}`, `${read.rates.length} years`];
  return json ? {} : { note: facts.filter(Boolean).join(", "), csv: curveCsv(read) };
}
