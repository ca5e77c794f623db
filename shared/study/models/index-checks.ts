import { indexNames } from "../../scenarios/named-indices.ts";
import type { Check } from "../common/check.ts";
import { indexNameFault } from "../common/index-names.ts";

export const namedIndicesAreSound: Check = ({ models, real_world }, report) => {
  if (!models || models.indices === null) return;
  const names = indexNames(models);
  const pairs = Object.keys(models.dependence?.correlations ?? {}).flatMap((pair) => pair.split("/"));
  for (const name of names) {
    const fault = indexNameFault(name);
    if (fault) report(["models", "indices", name], fault);
    else if (models.dependence !== null && !pairs.includes(name)) {
      report(["models", "indices", name], {
        message: "The index is correlated with nothing, which flatters the SCR.",
        remedy: `Give a pair such as equity/${name} in models.dependence.correlations, even if it is 0.`,
        warning: true,
      });
    }
  }
  for (const name of Object.keys(real_world?.indices ?? {}).filter((given) => !names.includes(given)))
    report(["real_world", "indices", name], {
      message: `${name} has no model.`,
      remedy: `Add models.indices.${name}, or remove this key.`,
    });
};
