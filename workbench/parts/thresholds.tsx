import { decimalsOf, isBreach, levelsOf } from "../../shared/report/board/levels.ts";
import { THRESHOLDS, type Thresholds } from "../../shared/study/common/board-keys.ts";
import { type Figures, kindOf } from "../api/resources.ts";
import { useWords, type Words } from "../wording/index.ts";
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

/** The report's own verdict on a ratio, if it is a breach, under the alert threshold or too close to tell. */
export function Verdict({ figures }: { readonly figures: Figures }) {
  const { board } = useWords();
  const { solvency_ratio: value, solvency_ratio_standard_error: error, scr, thresholds } = figures;
  if (value === null || !scr) return null;
  const levels = levelsOf({ solvency_ratio: { value, standard_error: error ?? 0 }, scr: scr.value }, thresholds);
  const [missed, breaches] = [levels.filter(({ met }) => !met), levels.filter(isBreach)];
  const straddled = levels.filter((level) => level.straddled && level.name !== "target");
  const watch = missed[0]?.name === "alert" ? board.underAlert : straddled.length > 0 && board.tooClose;
  const title = breaches.length > 0 ? board.breachOf(breaches, kindOf(figures) === "standard-formula") : watch;
  if (!title) return null;
  return (
    <p class={breaches.length > 0 ? "notice bad" : "notice warn"}>
      <span>
        <strong>{title}.</strong> {missed.length > 0 && board.stands(missed, decimalsOf(levels))}{" "}
        {straddled.length > 0 && board.straddles(straddled)}
      </span>
    </p>
  );
}
