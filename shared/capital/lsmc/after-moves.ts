import { InputError, type Problem } from "../../errors.ts";
import { polynomialAt } from "../../numerics/stepwise-polynomial.ts";
import { isReturn } from "../moves.ts";
import { type PublishedProxy, remoteness } from "../published-proxy.ts";

const RUN_AGAIN = "update the study and run it again.";

/** What these market moves, from the median scenario, add to own funds. It never extrapolates. */
export function changeAfter(
  { variables, terms, domain }: Omit<PublishedProxy, "validation">,
  moves: Readonly<Record<string, number>>,
): number {
  const problems: Problem[] = [];
  const x = variables.map(({ name, scale, range }) => {
    const move = moves[name] ?? 0;
    const [least, most] = range.map((end) => (isReturn(name) ? Math.expm1(end * scale) : end * scale));
    if (move < least || move > most) {
      const message = `${move} is outside the moves that the proxy was fitted to, ${least.toPrecision(2)} to ${most.toPrecision(2)}.`;
      problems.push({
        key: name,
        message,
        remedy: `Give a decimal or a percentage, such as 0.005 or 0.5%. For a larger move, ${RUN_AGAIN}`,
      });
    }
    return (isReturn(name) ? Math.log1p(move) : move) / scale;
  });
  if (problems.length === 0 && remoteness(domain.moments, x) > domain.reach)
    problems.push({
      message: "Together, these moves go beyond the scenarios that the proxy was fitted to.",
      remedy: `A variable that is not named stays still: move those that go with yours, among ${variables.map(({ name }) => name).join(", ")}. Or ${RUN_AGAIN}`,
    });
  if (problems.length > 0) throw new InputError(problems);
  return (
    polynomialAt(terms, x) -
    polynomialAt(
      terms,
      x.map(() => 0),
    )
  );
}
