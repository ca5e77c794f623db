import type { Report } from "../../io/diagnostics.ts";

export function check(given: unknown, report: Report): unknown {
  if (typeof given !== "string" || given.trim() === "")
    report([], { message: "This is not the name of a column.", remedy: "Name one, such as product." });
  return given;
}
