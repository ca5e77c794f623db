import * as z from "zod";
import { SCR_BASES } from "../../capital/sensitivity/figures.ts";
import { block, choice, number, oneOf, text } from "../../io/yaml/fields.ts";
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

export const sensitivitySchema = z.lazy(() => block("The inputs that nestcap sensitivity moves.", sensitivityKeys()));
