// The rules that tie a whole fund to the economy's curve and models.

import { GOVERNMENT_TERM } from "../../fund/yield-provision.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { type Check, type DraftSnapshot, known } from "../common/check.ts";
import { unknownRating } from "../common/rating-names.ts";

export const curveIsLongEnough: Check = ({ curve, horizon, assets, liabilities, management }, report) => {
  if (!curve?.rates || !known(horizon)) return;
  const bond = assets?.bonds?.reduce((longest, line) => Math.max(longest, Math.ceil(line?.term ?? 0)), 0);
  const rated = management?.new_rated_bonds;
  const terms = [
    { term: bond, of: "the longest bond" },
    { term: management?.new_bond_term, of: "new bonds" },
    ...(assets?.linkers ?? []).map((line) => ({ term: line?.term, of: "the longest linker" })),
    {
      term: management?.yield_provision?.discount_rate === "government_rate" ? GOVERNMENT_TERM : 0,
      of: "the PAF's rate",
    },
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

const noModel = (asset: string, what: string, otherwise: string) => ({
  message: `${what}, but ${asset} has no model.`,
  remedy: `Add models.${asset}, or ${otherwise}.`,
});

export const riskFactorsHaveModels: Check = ({ models, assets, management }, report) => {
  for (const asset of ["equity", "property"] as const) {
    if (!models || models[asset] !== undefined) continue;
    const fault = (what: string, otherwise: string) => noModel(asset, what, otherwise);
    if (assets?.[asset]?.market_value || assets?.[asset]?.book_value) {
      report(["assets", asset], fault(`The fund holds ${asset}`, "remove the holding"));
    }
    if (management?.allocation?.[asset]?.[0]) {
      report(["management", "allocation", asset], fault(`The corridor buys ${asset}`, "start the corridor at 0"));
    }
  }
};

export const realWorldHasModels: Check = ({ models, real_world }, report) => {
  for (const asset of ["equity", "property"] as const) {
    if (!models || models[asset] !== undefined) continue;
    const given = real_world?.[asset]?.model ? "A real-world model is given" : "A risk premium is given";
    if (real_world?.[asset]) report(["real_world", asset], noModel(asset, given, "remove this key"));
  }
};

export const indexationHasAModel: Check = ({ models, assets, liabilities, management }, report) => {
  if (!models || models.inflation !== undefined) return;
  const uses = [
    { path: ["assets", "linkers"], used: assets?.linkers },
    { path: ["management", "new_linkers"], used: management?.new_linkers },
    { path: ["liabilities", "inflation_lapse"], used: liabilities?.inflation_lapse },
    { path: ["liabilities", "expenses", "indexed_of_reserve"], used: liabilities?.expenses?.indexed_of_reserve },
  ];
  const fault = {
    message: "This follows inflation, which has no model.",
    remedy: "Add models.inflation, or remove it.",
  };
  for (const { path, used } of uses) if (used) report(path, fault);
};

type Holdings = Pick<DraftSnapshot, "assets" | "management" | "allocation">;

/** The ratings that a fund names, and all its keys that need a credit model. */
function usesOfCredit({ assets, management }: Holdings) {
  const { new_rated_bonds: bought, competitor_spread: spread } = management ?? {};
  const named = [
    ...(assets?.bonds ?? []).map((bond, i) => ({ path: ["assets", "bonds", i], rating: bond?.rating })),
    ...(typeof bought === "object" ? (bought ?? []) : []).map((line, i) => ({
      path: ["management", "new_rated_bonds", i],
      rating: line?.rating,
    })),
    { path: ["management", "competitor_spread"], rating: spread?.rating },
  ].filter(({ rating }) => rating !== undefined);
  const users = [
    ...named.map(({ path }) => [...path, "rating"]),
    ...(spread ? [["management", "competitor_spread"]] : []),
  ];
  const isWholeFund = assets?.bonds && management && bought !== null && spread !== null;
  return { named, users, hasNone: users.length === 0 && Boolean(isWholeFund) };
}

/** Every rating that the fund names is one of the model's. */
export const ratingsAreKnown: Check = (study, report) => {
  const [{ models }, { named, users }] = [study, usesOfCredit(study)];
  if (models && models.credit === undefined && users.length > 0)
    report(users[0], {
      message: "Credit has no model.",
      remedy: "Add models.credit, or remove every rating and spread.",
    });
  const ratings = models?.credit?.ratings;
  if (!isWhole<readonly string[]>(ratings)) return;
  for (const { path, rating } of named)
    if (rating && !ratings.includes(rating)) report([...path, "rating"], unknownRating(rating, ratings));
};

/** A credit model is there only if one of the funds needs it. */
export const creditHasAnEffect =
  (funds: readonly Holdings[]): Check =>
  ({ models }, report) => {
    if (
      isWhole<readonly string[]>(models?.credit?.ratings) &&
      funds.every((fund) => usesOfCredit(fund).hasNone && !fund.allocation?.limits?.rated_bonds)
    ) {
      const message = `${funds.length > 1 ? "The funds hold and buy" : "The fund holds and buys"} no rated bond, so the credit model has no effect.`;
      report(["models", "credit"], {
        message,
        remedy: "Give the bond table a column rating, or remove the model.",
        warning: true,
      });
    }
  };
