import { type Check, known } from "../common/check.ts";

export const curveIsLongEnough: Check = ({ curve, horizon, assets, liabilities, management }, report) => {
  if (curve?.rates && curve.basic_rates && curve.basic_rates.length !== curve.rates.length) {
    const message = "The curves with and without the volatility adjustment differ in length.";
    report(["curve"], { message, remedy: "Give the file as it was published or stored." });
  }
  if (!curve?.rates || !known(horizon)) return;
  const bond = assets?.bonds?.reduce((longest, line) => Math.max(longest, Math.ceil(line?.term ?? 0)), 0);
  const rated = management?.new_rated_bonds;
  const terms = [
    { term: bond, of: "the longest bond" },
    { term: management?.new_bond_term, of: "new bonds" },
    ...(assets?.linkers ?? []).map((line) => ({ term: line?.term, of: "the longest linker" })),
    { term: management?.new_linkers?.term, of: "new linkers" },
    ...(typeof rated === "object" ? (rated ?? []) : []).map((line) => ({ term: line?.term, of: "new rated bonds" })),
    { term: management?.competitor_spread?.term, of: "the competitors' spread" },
    { term: liabilities?.dynamic_lapse?.reference_term, of: "the reference rate" },
    ...(assets?.caps ?? []).map((cap) => ({ term: cap?.reference_term, of: "a cap's reference rate" })),
    ...(assets?.floors ?? []).map((floor) => ({ term: floor?.reference_term, of: "a floor's reference rate" })),
    { term: liabilities?.unit_linked?.bond_term, of: "the unit-linked bond" },
  ];
  const [{ term, of }] = terms.map((entry) => ({ ...entry, term: entry.term ?? 0 })).sort((a, b) => b.term - a.term);
  if (curve.rates.length >= horizon + term) return;
  report(["curve"], {
    message: `The curve stops at ${curve.rates.length} years, but the horizon (${horizon}) plus the term of ${of} (${term}) is ${horizon + term}.`,
    remedy: `Extend the curve to ${horizon + term} years, or shorten the horizon.`,
  });
};
