import { describeProblem, InputError } from "../../shared/errors.ts";
import { toCsv } from "../../shared/io/csv.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { type CurveOptions, type PublishedCurve, readCurve } from "../../shared/study/curve/published.ts";
import { printJson, say, warn } from "../terminal.ts";

interface Flags extends Pick<CurveOptions, "country" | "shock" | "sheet" | "unit" | "compounding"> {
  readonly maturity?: string;
  readonly rate?: string;
  readonly where?: readonly string[];
  readonly va?: boolean;
  readonly json?: boolean;
}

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

export async function curve(file: string, { va, json, maturity, rate, where, ...options }: Flags): Promise<void> {
  const read = await readCurve(file, diskFiles, {
    ...options,
    volatilityAdjustment: va,
    ...((maturity || rate) && { columns: { ...(maturity && { maturity }), ...(rate && { rate }) } }),
    ...(where && { where: Object.fromEntries(where.map(filterOf)) }),
  });
  warn(read.warnings.map(describeProblem));
  if (json) return printJson(read);

  // The table alone goes to standard output, so that it can be saved as a study's curve.
  const { volatility_adjustment: adjusted, shock } = read;
  const adjustment = adjusted !== null && `${adjusted ? "with" : "without"} volatility adjustment`;
  const facts = [read.country, read.date, adjustment, shock && `shocked ${shock}`, `${read.rates.length} years`];
  say(facts.filter(Boolean).join(", "));
  process.stdout.write(curveCsv(read));
}
