import { THRESHOLDS, type Thresholds } from "../../shared/study/common/board-keys.ts";
import type { Words } from "../wording/index.ts";
import { COLOURS } from "./chart.tsx";

export function thresholdLines({ closings, numbers }: Words, thresholds: Thresholds = {}) {
  return THRESHOLDS.flatMap((name) => {
    const value = thresholds[name];
    const colour = name === "limit" ? COLOURS.orange : COLOURS.soft;
    return value === undefined
      ? []
      : [{ value, colour, label: `${closings.thresholds[name]} ${numbers.chance(value)}` }];
  });
}
