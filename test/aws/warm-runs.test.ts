import { expect, test } from "vitest";
import { keepingRecent } from "../../shared/pipeline/aws/runs/warm-runs.ts";

test("a worker that serves 40 funds in turn opens each once, and drops the oldest when memory is short", async () => {
  const opened = [];
  let short = false;
  const warm = keepingRecent(
    async (id) => opened.push(id),
    () => short,
  );
  for (let task = 0; task < 120; task++) await warm(`run-${task % 40}`);
  expect(opened.splice(0)).toHaveLength(40);
  short = true;
  for (const id of ["new", "run-20", "run-39", "run-19"]) await warm(id);
  expect(opened).toEqual(["new", "run-19"]);
});
