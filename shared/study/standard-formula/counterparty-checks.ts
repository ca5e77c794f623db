import type { Path } from "../../io/diagnostics.ts";
import { type Check, known } from "../common/check.ts";

export const counterpartiesAreSound: Check = ({ standard_formula: block }, report) => {
  if (!block?.counterparties) return;
  const refuse = (path: Path, message: string, remedy: string) =>
    report(["standard_formula", ...path], { message, remedy });
  if (block.inputs?.counterparty_default !== undefined)
    refuse(
      ["inputs", "counterparty_default"],
      "The charge is also worked out from counterparties.",
      "Keep one of the two.",
    );
  let takesTheRest = false;
  block.counterparties.type_1?.forEach((line, i) => {
    if (!line?.kind) return;
    const at = (key: string) => ["counterparties", "type_1", i, key];
    const idle = (key: keyof typeof line, message: string) => {
      if (line[key] !== undefined) refuse(at(key), message, "Remove the key.");
    };
    if (line.credit_step !== "unrated") idle("solvency_ratio", "It counts only with credit_step: unrated.");
    if (line.kind !== "derivative") idle("margined", "Only a derivative is margined.");
    if (line.kind !== "cash") {
      if (line.value === undefined) refuse(at("value"), "The value is missing.", "Give it, even if it is 0.");
      if (line.risk_mitigation === undefined)
        refuse(
          at("risk_mitigation"),
          "The value is missing.",
          "Give the rise in the market or underwriting charge without this contract, even if it is 0.",
        );
      return;
    }
    for (const key of ["risk_mitigation", "collateral"] as const) idle(key, "Cash counts for its value alone.");
    if (known(line.value) && line.value < 0) refuse(at("value"), "An overdraft is no exposure.", "Remove the line.");
    if (line.value !== undefined) return;
    if (takesTheRest) refuse(at("value"), "A line above already holds the rest of the cash.", "Give this one a value.");
    takesTheRest = true;
  });
};
