import { percent } from "../../io/quantity.ts";
import { type Check, known } from "../common/check.ts";

export const limitsAreSound: Check = ({ allocation, models, curve, horizon }, report) => {
  if (!allocation?.limits) return;
  const { caps, ...ranges } = allocation.limits;
  const fault = (key: string, message: string, remedy: string) =>
    report(["allocation", "limits", ...key.split(".").filter(Boolean)], { message, remedy });
  for (const [key, range] of Object.entries({ ...ranges, "caps.notional": caps?.notional })) {
    const [least, greatest] = range ?? [];
    if (known(least) && known(greatest) && least > greatest)
      fault(key, `The minimum, ${least}, is over the maximum, ${greatest}.`, "Give the least first.");
  }
  const { equity, property, cash, bonds, bond_term } = ranges;
  if ([equity, property, cash, bond_term, caps].every((range) => range === undefined))
    fault("", "Nothing may change.", "Give limits for one of equity, property, cash, bond_term and caps.");
  const minimums = [equity, property, cash, bonds].reduce((sum, range) => sum + (range?.[0] ?? 0), 0);
  if (minimums > 1 + 1e-12)
    fault("", `The problem is infeasible: the minimums add up to ${percent(minimums)}.`, "Lower them.");
  for (const name of ["equity", "property"] as const) {
    if (ranges[name]?.[1] && models && models[name] === undefined)
      fault(name, `The study has no model of ${name}.`, `Give models.${name}, or remove this key.`);
  }
  if (!known(horizon)) return;
  if (known(caps?.term) && caps.term > horizon)
    fault("caps.term", `The cap runs for ${caps.term} years, past the horizon of ${horizon}.`, "Shorten its term.");
  for (const [key, term] of Object.entries({
    bond_term: bond_term?.[1],
    "caps.reference_term": caps?.reference_term,
  })) {
    if (!known(term) || !curve?.rates || horizon + term <= curve.rates.length) continue;
    const message = `The curve stops at ${curve.rates.length} years, but the horizon plus this term is ${horizon + term}.`;
    fault(key, message, "Shorten the term, or extend the curve.");
  }
};
