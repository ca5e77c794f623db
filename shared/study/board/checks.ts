import { percent } from "../../io/quantity.ts";
import { THRESHOLDS } from "../common/board-keys.ts";
import { type Check, known } from "../common/check.ts";

export const thresholdsRise: Check = ({ thresholds }, report) => {
  const stated = THRESHOLDS.flatMap((name) => {
    const level = thresholds?.[name];
    return known(level) ? { name, level } : [];
  });
  for (const [i, { name, level }] of stated.entries()) {
    const lower = stated[i - 1];
    if (!lower || level >= lower.level) continue;
    report(["thresholds", name], {
      message: `The ${name}, ${percent(level)}, is under the ${lower.name}, ${percent(lower.level)}.`,
      remedy: "Give them in rising order: limit, alert, target.",
    });
  }
};
