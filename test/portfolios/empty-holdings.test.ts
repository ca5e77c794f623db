import { expect, test } from "vitest";
import { readChanged } from "../support/study.ts";

test("a table of holdings that has only its header gets a warning", async () => {
  const { warnings } = await readChanged({ "assets.property": "p.csv" }, { "p.csv": "id,book_value,market_value\n" });
  expect(warnings.map(({ message }) => message)).toContain("The table has no line, so the fund holds no property.");
});
