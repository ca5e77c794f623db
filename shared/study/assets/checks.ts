import { percent } from "../../io/quantity.ts";
import { type Check, checkIds, known } from "../common/check.ts";

/** Book value over nominal. Outside this range, the book value is more likely a price or in another unit. */
const USUAL_BOOK_PRICE = [0.05, 3];

export const bondsAreSound: Check = ({ assets }, report) => {
  const [low, high] = USUAL_BOOK_PRICE;
  for (const table of ["bonds", "linkers"] as const) {
    checkIds(assets?.[table], ["assets", table], report);
    assets?.[table]?.forEach((bond, i) => {
      if (!known(bond?.nominal) || !known(bond.book_value)) return;
      if (bond.book_value >= low * bond.nominal && bond.book_value <= high * bond.nominal) return;
      report(["assets", table, i, "book_value"], {
        message: `The book value, ${bond.book_value}, is far from the nominal, ${bond.nominal}.`,
        remedy: "Check that both are amounts for the whole line, in the same unit.",
        warning: true,
      });
    });
  }
};

export const purchasesFit: Check = ({ management }, report) => {
  const { new_rated_bonds: rated, new_linkers: linkers } = management ?? {};
  const shares = [linkers, ...(typeof rated === "object" ? (rated ?? []) : [])].reduce(
    (sum, line) => sum + (line?.share ?? 0),
    0,
  );
  if (shares <= 1 + 1e-12) return;
  const message = `The shares of new rated bonds${linkers ? " and linkers" : ""} add up to ${percent(shares)}.`;
  report(["management", "new_rated_bonds"], { message, remedy: "Lower them to 100% or less in all." });
};

export const hedgesEndByTheHorizon: Check = ({ assets, horizon }, report) => {
  for (const kind of ["cap", "floor"] as const) {
    assets?.[`${kind}s`]?.forEach((hedge, i) => {
      if (!known(horizon) || !known(hedge?.term) || hedge.term <= horizon) return;
      report(["assets", `${kind}s`, i, "term"], {
        message: `The ${kind} runs for ${hedge.term} years, past the horizon of ${horizon}.`,
        remedy: "Shorten its term, or lengthen the horizon.",
      });
    });
  }
};

export const corridorsCanBeMet: Check = ({ management }, report) => {
  const weights = Object.entries(management?.allocation ?? {});
  const corridors = [
    ...weights.map(([asset, corridor]) => ({ path: ["allocation", asset], corridor })),
    { path: ["profit_sharing", "reserve_corridor"], corridor: management?.profit_sharing?.reserve_corridor },
  ];
  for (const { path, corridor } of corridors) {
    const [least, greatest] = corridor ?? [];
    if (!known(least) || !known(greatest) || least <= greatest) continue;
    const message = `The minimum, ${least}, is over the maximum, ${greatest}.`;
    report(["management", ...path], { message, remedy: "Give the least share first." });
  }
  const minimums = weights.reduce((sum, [, corridor]) => sum + (corridor?.[0] ?? 0), 0);
  if (minimums > 1 + 1e-12) {
    const message = `The minimums add up to ${percent(minimums)}.`;
    report(["management", "allocation"], { message, remedy: "Lower them to 100% or less in all." });
  }
};
