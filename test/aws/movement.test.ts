import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { movement } from "../../shared/index.ts";
import { scratchFolder } from "../support/command.ts";
import { termStructures } from "../support/study-workbook.ts";
import { ended, register, reportsOf, SMALL, start, upload, useCloud } from "./support/fixture.ts";

const cloud = useCloud({ concurrency: 2 });
const folder = scratchFolder();
const settings = { ...SMALL, paths: 32 };

async function close(date) {
  await cloud.write(`incoming/${date}.xlsx`, termStructures({ date }));
  await cloud.idle();
  await register(cloud, "euro", date, { study: { horizon: 3 }, settings });
  const { body } = await cloud.api(
    "POST /v1/closings",
    { date, movement: true },
    { "idempotency-key": `close-${date}` },
  );
  await cloud.idle();
  const { status, funds } = await cloud.get(`/v1/batches/${body.id}`);
  expect(status).toBe("succeeded");
  return funds[0];
}

test("a closing ends with its movement from the last signed-off one, which is the local one to the bit", async () => {
  const first = await close("2024-12-31");
  expect(first.movement).toBeNull();
  await cloud.api("POST /v1/sign-offs", { date: "2024-12-31", runs: [first.run] });
  const second = await close("2025-12-31");
  expect(second.movement).toMatchObject({ status: "succeeded", since: "2024-12-31" });
  const served = JSON.parse((await reportsOf(cloud, second.movement.run))["result.json"]);
  expect([served.scr.opening.value, served.scr.closing.value]).toEqual(
    [first, second].map((one) => one.figures.scr.value),
  );
  expect((await cloud.get("/v1/funds/euro/history")).items.map(({ run }) => run)).toEqual([second.run, first.run]);

  const stored = await Promise.all([first, second].map(({ run }) => reportsOf(cloud, run)));
  const [before, after] = stored.map((files) => JSON.parse(files["result.json"]));
  expect(before.previous).toBeUndefined();
  expect(after.previous).toMatchObject({ valuation_date: "2024-12-31", scr: first.figures.scr.value });
  expect(String(stored[1]["report.html"])).toContain("Last closing, 31 December 2024");

  const paths = ["opening.json", "closing.json"].map((name) => join(folder, name));
  for (const [i, path] of paths.entries()) writeFileSync(path, stored[i]["snapshot.json"]);
  const local = await movement(...paths, { ...settings, scr: "nested", threads: 1 });
  expect({ ...served, inputs: [] }).toEqual({ ...local, inputs: [] });

  // Two stored results, uploaded as any studies are.
  const [study, closing] = await Promise.all(
    stored.map((files) =>
      upload(cloud, { "result.json": files["result.json"], "snapshot.json": files["snapshot.json"] }),
    ),
  );
  const body = { study, further_studies: [closing], command: "movement", settings: { scr: "none", paths: 32 } };
  const run = await start(cloud, body);
  expect(await ended(cloud, run)).toMatchObject({ status: "succeeded" });
  expect(JSON.parse((await reportsOf(cloud, run))["result.json"]).own_funds).toEqual(local.own_funds);
});
