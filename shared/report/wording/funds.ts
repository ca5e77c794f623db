import type { Translated } from "./language.ts";

const en = {
  title: "The funds",
  changes: "Change in own funds, by fund",
  fund: "Fund",
  company: "Company",
  columns: {
    assets: "Assets",
    best_estimate: "Best estimate",
    tax: "Tax",
    own_funds: "Own funds",
    eligible_own_funds: "Eligible own funds",
    scr: "Stand-alone SCR",
    scr_share: "Share of the SCR",
    solvency_ratio: "Ratio",
  },
  ratios: { nested: "Market-risk ratio, alone", formula: "Standard-formula ratio, alone" },
  remainder: "The remainder",
  partsHead: ["Ring-fencing", "Notional SCR", "Own funds", "Restricted", "Deducted"],
  deduction: "Restricted own funds that are deducted",
  explained:
    "A fund's stand-alone SCR is the one that it would have in a study of its own. Its share is its part of the company's loss, by Euler's rule. The shares add up to the company's SCR.",
};

export const FUNDS: Translated<typeof en> = { en };
