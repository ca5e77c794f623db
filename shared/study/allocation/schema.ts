import * as z from "zod";
import { ALLOCATION_LIMITS, DEFAULT_FRONTIER, OBJECTIVES } from "../../allocation/fund/problem.ts";
import { SCR_BASES } from "../../capital/sensitivity/figures.ts";
import { block, choice, corridor, number, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

const allocationKeys = () => ({
  objective: choice(OBJECTIVES, "What is maximised. expected_return if absent.").optional(),
  ratio: number(
    q.decimal(ALLOCATION_LIMITS.ratio),
    "The least solvency ratio, such as 180%. Today's if absent.",
  ).optional(),
  frontier: number(
    q.whole(ALLOCATION_LIMITS.frontier),
    `Points of the efficient frontier. ${DEFAULT_FRONTIER} if absent.`,
  ).optional(),
});

const range = (quantity: q.Quantity, description: string) =>
  z.tuple([number(quantity), number(quantity)], { error: "Give the least and the greatest." }).describe(description);
const share = (what: string) => corridor(`Least and greatest share of ${what}, by market value.`).optional();

const part = () => ({
  share: corridor("Least and greatest share of the bonds, by market value and floaters aside."),
  term: number(q.TERM, "Term in years of those that are bought."),
});

const limits = () =>
  block("What may change, and how far. Bonds take the rest, and all else stays as it is today.", {
    equity: share("equity"),
    property: share("property"),
    cash: share("cash"),
    bonds: share("bonds"),
    equity_and_property: share("equity and property together"),
    bond_term: range(q.TERM, "Shortest and longest term of the bonds that are bought, in years.").optional(),
    linkers: block("Inflation-linked bonds, as a share of the bonds today and of later purchases.", part()).optional(),
    rated_bonds: z
      .array(
        block("A rating whose share is chosen. Its bonds are bought at par.", {
          rating: text("a rating", "One of the credit model's."),
          ...part(),
          credit_step: number(
            q.whole([0, 6]),
            "For the standard formula, if the rating is on no agency's scale.",
          ).optional(),
        }),
      )
      .describe("Ratings, each as a share of the bonds today and of later purchases.")
      .optional(),
    caps: block("Interest-rate caps that may be bought today.", {
      notional: range(q.AMOUNT, "Least and greatest notional."),
      strike: number(q.RATE, "Strike rate."),
      term: number(q.TERM, "Years of payments, at most the horizon."),
      reference_term: number(q.TERM, "Term in years of the zero rate that is capped."),
    }).optional(),
  });

export const allocationSchema = z.lazy(() =>
  block("The problem that nestcap allocate solves.", {
    ...allocationKeys(),
    scr: choice(SCR_BASES, "The SCR: that of run (the default), or of standard-formula.").optional(),
    limits: limits().optional(),
  }),
);
