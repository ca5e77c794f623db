import { expect, test } from "vitest";
import { checkAnyStudy } from "../../shared/commands/check/check.ts";
import { refusal } from "../portfolios/support.ts";
import { readChanged } from "../support/study.ts";

test("a file of past series alone is checked as such", async () => {
  expect(Object.keys(await checkAnyStudy("examples/history/history.yaml"))).toEqual(["name", "warnings"]);
});

test("a key with one allowed value is asked for by that value", async () => {
  expect(await refusal(readChanged({ format: undefined }))).toEqual([expect.stringMatching(/format: .*Give 1\.$/)]);
});
