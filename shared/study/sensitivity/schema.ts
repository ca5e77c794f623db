import * as z from "zod";
import { DEFAULT_FRONTIER, OBJECTIVES } from "../../allocation/fund/problem.ts";
import { SCR_BASES } from "../../capital/sensitivity/figures.ts";
import { block, choice, corridor, number, oneOf, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

export const MOST_CASES = 200;
const ANY = q.decimal([-1e18, 1e18]);

function oneOrList(single: q.Quantity, entry: q.Quantity, description: string) {
  const forms = [
    number(single),
    z.array(number(entry)).min(1, "Give at least one.").max(MOST_CASES, `Give at most ${MOST_CASES}.`),
  ] as const;
  return oneOf(description, forms, (input) => forms[Number(Array.isArray(input))]).optional();
}

const move = () =>
  block("One input, and how to move it. Give one of by, share and to.", {
    input: text(
      "a key",
      "A market such as market.equity, a key such as models.equity.volatility, or a table's column.",
    ),
    by: oneOrList(ANY, ANY, "An amount that is taken off, then added. A list gives each move with its sign."),
    share: oneOrList(
      q.decimal([-1, 1]),
      q.decimal([-1, 10]),
      "The same, as a share of the input. A negative share is that fall alone.",
    ),
    from: number(ANY, "With to: the first value of a range.").optional(),
    to: oneOrList(ANY, ANY, "A value to take, a list of them, or the last value of a range."),
    steps: number(q.whole([2, MOST_CASES]), "Evenly spaced moves, ends included: 5 for a range, else 2.").optional(),
  });

/** The keys that flags and options may give too. */
export const sensitivityKeys = () => ({
  scr: choice([...SCR_BASES, "none"], "The SCR: that of run (the default), of standard-formula, or none.").optional(),
  moves: z.array(move()).min(1, "Give at least one move.").describe("A usual set if absent.").optional(),
});

export const allocationKeys = () => ({
  objective: choice(OBJECTIVES, "What is maximised. expected_return if absent.").optional(),
  ratio: number(q.decimal([0.01, 20]), "The least solvency ratio, such as 180%. Today's if absent.").optional(),
  frontier: number(q.whole([0, 50]), `Points of the efficient frontier. ${DEFAULT_FRONTIER} if absent.`).optional(),
});

const range = (quantity: q.Quantity, description: string) =>
  z.tuple([number(quantity), number(quantity)], { error: "Give the least and the greatest." }).describe(description);
const share = (what: string) => corridor(`Least and greatest share of ${what}, by market value.`).optional();

const limits = () =>
  block("What may change, and how far. Bonds take the rest, and all else stays as it is today.", {
    equity: share("equity"),
    property: share("property"),
    cash: share("cash"),
    bonds: share("bonds"),
    equity_and_property: share("equity and property together"),
    bond_term: range(q.TERM, "Shortest and longest term of the bonds that are bought, in years.").optional(),
    caps: block("Interest-rate caps that may be bought today.", {
      notional: range(q.AMOUNT, "Least and greatest notional."),
      strike: number(q.RATE, "Strike rate."),
      term: number(q.TERM, "Years of payments, at most the horizon."),
      reference_term: number(q.TERM, "Term in years of the zero rate that is capped."),
    }).optional(),
  });

/** The blocks of a study that `sensitivity` and `allocate` read. */
export const steeringKeys = {
  sensitivity: z.lazy(() => block("The inputs that nestcap sensitivity moves.", sensitivityKeys())).optional(),
  allocation: z
    .lazy(() =>
      block("The problem that nestcap allocate solves.", {
        ...allocationKeys(),
        scr: choice(SCR_BASES, "The SCR: that of run (the default), or of standard-formula.").optional(),
        limits: limits().optional(),
      }),
    )
    .optional(),
};

/** The same in a snapshot. Its `sensitivity_cases` are checked apart, by the command that reads them. */
export const storedSteeringKeys = steeringKeys;
