import { quote, refuse } from "../../io/diagnostics.ts";
import { MATURITY } from "../common/quantities.ts";
import { toSeries } from "../common/yearly-series.ts";
import { sameCountry } from "./eiopa/countries.ts";
import { type RateContext, readRateTable } from "./rate-table.ts";

/** A table of maturity and rate for every year, or one with a column of rates for each country. */
export function readCurveTable(bytes: Uint8Array, file: string, country: string | undefined, context: RateContext) {
  const table = readRateTable(bytes, file, { maturity: MATURITY, everyYear: true, country }, context);
  if (!table) return null;
  const { rows, facts, column, place } = table;
  if (country !== undefined && column === undefined && !(facts.country && sameCountry(facts.country, country))) {
    const message = `The table holds one curve and names ${facts.country ? quote(facts.country) : "no country"}.`;
    refuse({ file }, message, "Ask for no country, or give EIOPA's workbook.");
  }
  const lines = rows.map(({ row }) => row);
  const indexed = { file, lines, rows: rows.map(({ maturity }, i) => ({ maturity, i })) };
  const series = toSeries(
    indexed,
    { year: "maturity", value: "i", start: 1 },
    {
      add: (at, fault) => context.diagnostics.add({ ...place, ...at }, fault),
    },
  );
  if (!series) return null;
  const ordered = series.values.map((i) => (i === null ? undefined : rows[i]));
  return {
    facts: { ...facts, country: column ?? facts.country },
    byCountry: column !== undefined,
    rates: ordered.map((row) => row?.rate ?? null),
    basicRates: rows[0].basic === undefined ? undefined : ordered.map((row) => row?.basic ?? null),
  };
}
