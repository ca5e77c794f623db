import { total } from "../../fund/portfolio.ts";
import type { Fault } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { defaultProbabilities } from "../../market/credit/spreads.ts";
import type { CreditParameters } from "../../scenarios/credit/parameters.ts";
import { type Check, known } from "../common/check.ts";
import { creditIsSound } from "../credit/checks.ts";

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

const CLASSES = ["equity", "property", "cash"] as const;

export const targetWeightsCanBeMet: Check = ({ management, models }, report) => {
  const { target_weights: targets, allocation } = management ?? {};
  if (!targets) return;
  const path = ["management", "target_weights"];
  for (const asset of CLASSES) {
    const [least, greatest] = allocation?.[asset] ?? [];
    if (targets[asset] && known(least) && known(greatest) && (least > 0 || greatest < 1)) {
      const message = `The corridor has no effect, since ${asset} has target weights.`;
      report(["management", "allocation", asset], { message, remedy: "Keep one of the two.", warning: true });
    }
    if (asset !== "cash" && models && models[asset] === undefined && targets[asset]?.some(Boolean)) {
      const message = `The weights buy ${asset}, but ${asset} has no model.`;
      report([...path, asset], { message, remedy: `Add models.${asset}, or remove them.` });
    }
  }
  const years = Math.max(...CLASSES.map((asset) => targets[asset]?.length ?? 0));
  for (let year = 1; year <= years; year++) {
    const least = total(CLASSES, (asset) => {
      const weights = targets[asset];
      return (weights ? weights[Math.min(year, weights.length) - 1] : allocation?.[asset]?.[0]) ?? 0;
    });
    if (least <= 1 + 1e-12) continue;
    const message = `In year ${year}, the weights and the other classes' minimums add up to ${percent(least)}.`;
    report(path, { message, remedy: "Lower them to 100% or less in all." });
    return;
  }
};

export const yieldProvisionIsUnchecked: Check = ({ management }, report) => {
  if (!management?.yield_provision) return;
  report(["management", "yield_provision"], {
    message:
      "The PAF follows article A331-2 of the Code des assurances, repealed in 2016, and was not checked against the text in force.",
    remedy: "Compare it with the rule of your own accounts.",
    warning: true,
  });
};

export const competitorSpreadIsDefined: Check = ({ management }, report) => {
  const spread = management?.competitor_spread;
  if (!spread || (spread.rating === undefined) !== (spread.level === undefined)) return;
  const message = `The spread has ${spread.rating === undefined ? "neither a rating nor" : "both a rating and"} a level.`;
  report(["management", "competitor_spread"], { message, remedy: "Give one of the two." });
};

/** On an agency's matrix, a first year takes less than this share of book value from BBB, and more from BB. */
const HEAVY_WRITE_DOWN = 0.02;

/** Defaults in proportion make junk look safe, and their write-downs build a hidden reserve: see docs/validator/credit.md. */
export function flatteringPurchase(model: CreditParameters, rating: string): Fault | undefined {
  const writeDown = (1 - model.recovery) * defaultProbabilities(model)(model, 1)[model.ratings.indexOf(rating)];
  if (model.defaults === "total" || !(writeDown > HEAVY_WRITE_DOWN)) return undefined;
  return {
    message: `Buying ${rating} bonds can flatter own funds and the SCR. Their defaults are spread evenly, as over countless issuers, and a first year writes ${percent(Number(writeDown.toPrecision(2)))} off their book value, which can build a hidden reserve.`,
    remedy:
      "Do not choose a rating on these figures. Compare with models.credit.defaults: total, and see docs/validator/credit.md.",
    warning: true,
  };
}

export const junkIsNotFlattered: Check = (study, report) => {
  const [draft, bought] = [study.models?.credit, study.management?.new_rated_bonds];
  if (!Array.isArray(bought) || !isWhole<CreditParameters>(draft)) return;
  const model: CreditParameters = draft;
  let sound = true;
  creditIsSound(study, (_, { warning }) => {
    if (!warning) sound = false;
  });
  if (!sound) return;
  for (const [i, line] of bought.entries()) {
    const fault = line?.share && line.rating && flatteringPurchase(model, line.rating);
    if (fault) report(["management", "new_rated_bonds", i, "rating"], fault);
  }
};
