import { describeProblem } from "../../shared/errors.ts";
import { toCsv } from "../../shared/report/csv.ts";
import { diskFiles } from "../../shared/study/disk.ts";
import { type CurveOptions, readCurve } from "../../shared/study/read-curve.ts";
import { printJson, say, warn } from "../terminal.ts";

interface Flags extends Pick<CurveOptions, "country" | "shock"> {
  readonly va?: boolean;
  readonly json?: boolean;
}

export async function curve(file: string, { country, va, shock, json }: Flags): Promise<void> {
  const read = await readCurve(file, diskFiles, { country, volatilityAdjustment: va, shock });
  warn(read.warnings.map(describeProblem));
  if (json) return printJson(read);

  // The table alone goes to standard output, so that it can be saved as a study's curve.
  const adjustment = read.volatility_adjustment !== null && `${va ? "with" : "without"} volatility adjustment`;
  const facts = [read.country, read.date, adjustment, shock && `shocked ${shock}`, `${read.rates.length} years`];
  say(facts.filter(Boolean).join(", "));
  process.stdout.write(toCsv(read.rates.map((rate, i) => ({ maturity: i + 1, rate }))));
}
