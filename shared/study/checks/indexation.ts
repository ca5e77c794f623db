import { type Check, known } from "../common/check.ts";

export const indexationHasAModel: Check = ({ models, real_world, assets, liabilities, management }, report) => {
  if (real_world?.inflation && models && (models.inflation === undefined || models.inflation?.model === "constant")) {
    const remedy = "Give models.inflation a stochastic model, or remove this key.";
    report(["real_world", "inflation"], { message: "Only stochastic inflation takes a drift.", remedy });
  }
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

export const inflationKnotsRise: Check = ({ liabilities }, report) => {
  const { inflation: knots, add_on: addOns } = liabilities?.inflation_lapse ?? {};
  const path = ["liabilities", "inflation_lapse"];
  if (knots && addOns && knots.length !== addOns.length) {
    const message = `There are ${knots.length} knots and ${addOns.length} add-ons.`;
    report([...path, "add_on"], { message, remedy: "Give one add-on for each knot." });
  }
  knots?.forEach((knot, i) => {
    const before = knots[i - 1];
    if (!known(knot) || !known(before) || knot > before) return;
    report([...path, "inflation", i], { message: `${knot} does not rise from ${before}.`, remedy: "Sort the knots." });
  });
};
