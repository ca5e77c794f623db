import { expect, test } from "vitest";
import { ended, localResult, reportsOf, start, upload, useCloud } from "./support/fixture.ts";
import { studyFiles } from "./support/studies.ts";

const cloud = useCloud({ maxPaths: 1_000_000 });

test("a plan with random futures gives the local runner's result, to the bit", async () => {
  const files = studyFiles({ horizon: 3, plan: { years: 1, scenarios: { shocked: { rates: [0.01] } } } });
  const settings = { paths: 32, futures: 20, threshold: 0.2 };
  const run = await start(cloud, { study: await upload(cloud, files), command: "plan", settings });
  expect(await ended(cloud, run)).toMatchObject({ failure: null, status: "succeeded" });
  expect((await reportsOf(cloud, run))["result.json"]).toBe(await localResult(files, settings, "plan"));
});
