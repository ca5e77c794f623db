import * as z from "zod";
import { valueSchema } from "../../io/tables/mapping/layout.ts";
import { block, choice, flag, number, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

export function counterpartyKeys() {
  const line = block("What one bank or reinsurer owes the fund.", {
    name: text("a name", "Its group. Lines of one name are one exposure."),
    kind: choice(["cash", "derivative", "reinsurance"], "What it owes."),
    credit_step: valueSchema({ words: ["government", "unrated", "unrated_bank"], or: q.whole([0, 6]) }).describe(
      "Its credit quality step. government stands for any exempt body.",
    ),
    solvency_ratio: number(q.decimal([0, 20]), "Of an unrated insurer that meets its MCR.").optional(),
    value: number(
      q.SIGNED_AMOUNT,
      "The balance, market value or recoverables. For cash, the rest of the fund's if absent.",
    ).optional(),
    risk_mitigation: number(
      q.AMOUNT,
      "The rise in the market or underwriting charge without the contract. Not for cash.",
    ).optional(),
    collateral: number(q.AMOUNT, "Collateral held, net of its own market risk.").optional(),
    margined: flag("Whether a derivative is margined bilaterally.").optional(),
  });
  return block("The exposures from which counterparty default is worked out.", {
    type_1: z.array(line).max(1000, "Give at most 1000 lines.").describe("Banks and reinsurers.").optional(),
    overdue_from_intermediaries: number(q.AMOUNT, "Due for over three months.").optional(),
    policy_receivables: number(q.AMOUNT, "Other debts of intermediaries and policyholders.").optional(),
    other_receivables: number(q.AMOUNT, "All other receivables, and qualifying mortgage loans.").optional(),
  });
}
