import type { Translated } from "./language.ts";

const en = {
  title: "The study's own rules",
  lede: "These formulas replace the built-in rules. The projection holds each within its bounds, and keeps the books.",
  head: ["Rule", "Formula"],
  boundsHead: ["Rule", "Raised to its floor", "Cut to its ceiling"],
  bounds: "How often the bounds bit",
  counted: (paths: number) =>
    `Shares of each rule's values, over every year of the first ${paths.toLocaleString("en")} risk-neutral paths from today. A rule of model points gives one value for each model point, whatever its size.`,
  definitions: "Parameters, memories and tables",
};

export const RULE_WORDS: Translated<typeof en> = { en };
