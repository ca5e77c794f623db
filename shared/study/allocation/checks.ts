import { quote } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { type Check, known } from "../common/check.ts";
import { unknownRating } from "../common/rating-names.ts";

const stepsOf = (key: string) =>
  key
    .split(".")
    .filter(Boolean)
    .map((step) => (/^\d+$/.test(step) ? Number(step) : step));

export const limitsAreSound: Check = ({ allocation, models, curve, horizon }, report) => {
  if (!allocation?.limits) return;
  const { caps, linkers, rated_bonds: rated, ...ranges } = allocation.limits;
  const parts = [
    ...(linkers ? [{ key: "linkers", ...linkers }] : []),
    ...(rated ?? []).map((limit, i) => ({ key: `rated_bonds.${i}`, ...limit })),
  ];
  const ofParts = <T>(name: string, value: (part: (typeof parts)[number]) => T) =>
    Object.fromEntries(parts.map((part) => [`${part.key}.${name}`, value(part)]));
  const fault = (key: string, message: string, remedy: string) =>
    report(["allocation", "limits", ...stepsOf(key)], { message, remedy });
  const shares = ofParts("share", (part) => part.share);
  for (const [key, range] of Object.entries({ ...ranges, ...shares, "caps.notional": caps?.notional })) {
    const [least, greatest] = range ?? [];
    if (known(least) && known(greatest) && least > greatest)
      fault(key, `The minimum, ${least}, is over the maximum, ${greatest}.`, "Give the least first.");
  }
  const { equity, property, cash, bonds, bond_term } = ranges;
  if (
    [equity, property, cash, bond_term, linkers, caps].every((range) => range === undefined) &&
    rated !== null &&
    !rated?.length
  )
    fault(
      "",
      "Nothing may change.",
      "Give limits for one of equity, property, cash, bond_term, linkers, rated_bonds and caps.",
    );
  const minimums = [equity, property, cash, bonds].reduce((sum, range) => sum + (range?.[0] ?? 0), 0);
  if (minimums > 1 + 1e-12)
    fault("", `The problem is infeasible: the minimums add up to ${percent(minimums)}.`, "Lower them.");
  for (const name of ["equity", "property"] as const) {
    if (ranges[name]?.[1] && models && models[name] === undefined)
      fault(name, `The study has no model of ${name}.`, `Give models.${name}, or remove this key.`);
  }
  const least = parts.reduce((sum, { share }) => sum + (share?.[0] ?? 0), 0);
  if (least > 1 + 1e-12)
    fault(
      "rated_bonds",
      `The problem is infeasible: the least shares of the bonds add up to ${percent(least)}.`,
      "Lower them.",
    );
  if (linkers && models && models.inflation === undefined)
    fault("linkers", "Linkers follow inflation, which has no model.", "Give models.inflation, or remove this key.");
  if (rated?.length && models && models.credit === undefined)
    fault("rated_bonds", "Credit has no model.", "Give models.credit, or remove this key.");
  const [named, ratings] = [(rated ?? []).map((limit) => limit?.rating), models?.credit?.ratings];
  for (const [i, rating] of named.entries()) {
    if (typeof rating !== "string") continue;
    if (isWhole<readonly string[]>(ratings) && !ratings.includes(rating))
      report(["allocation", "limits", "rated_bonds", i, "rating"], unknownRating(rating, ratings));
    else if (named.indexOf(rating) < i)
      fault(
        `rated_bonds.${i}.rating`,
        `The rating ${quote(rating)} already has limits above.`,
        "Give each rating once.",
      );
  }
  if (!known(horizon)) return;
  if (known(caps?.term) && caps.term > horizon)
    fault("caps.term", `The cap runs for ${caps.term} years, past the horizon of ${horizon}.`, "Shorten its term.");
  for (const [key, term] of Object.entries({
    bond_term: bond_term?.[1],
    ...ofParts("term", (part) => part.term),
    "caps.reference_term": caps?.reference_term,
  })) {
    if (!known(term) || !curve?.rates || horizon + term <= curve.rates.length) continue;
    const message = `The curve stops at ${curve.rates.length} years, but the horizon plus this term is ${horizon + term}.`;
    fault(key, message, "Shorten the term, or extend the curve.");
  }
};
