import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PutCommand } from "@aws-sdk/lib-dynamodb";
import { beforeAll, describe, expect, test } from "vitest";
import { run } from "../../shared/index.ts";
import { ended, reportsOf, useCloud } from "../aws/support/fixture.ts";
import { scratchFolder } from "../support/command.ts";
import { RELEASES, storedBy } from "./archive.ts";

describe.each(RELEASES)("the records that release %s left on AWS", (release) => {
  const cloud = useCloud({ concurrency: 2 });
  const scratch = scratchFolder();
  const stored = storedBy(release);
  const text = (name) => Buffer.from(stored.files[name]).toString();
  const replies = JSON.parse(text("aws/replies.json"), (key, item) => (key === "url" ? undefined : item));

  beforeAll(async () => {
    const items = JSON.parse(text("aws/table.json"), (_, item) => (item?.number_set ? new Set(item.number_set) : item));
    for (const Item of items) await cloud.dynamo.send(new PutCommand({ TableName: cloud.table, Item }));
    for (const [name, bytes] of Object.entries(stored.files)) {
      const [, key] = name.split("aws/bucket/");
      // Writing a file in incoming/ would publish its curve again.
      if (key && !key.startsWith("incoming/")) await cloud.write(key, bytes);
    }
  });

  test("give every reply that they gave then", async () => {
    for (const [path, reply] of Object.entries(replies)) expect(await cloud.get(path), path).toMatchObject(reply);
  });

  test("close again, on the stored funds and curve, with the same own funds but for the corrected tax", async () => {
    const [{ run: earlier }] = replies["/v1/funds/current/history"].items;
    const { body } = await cloud.api("POST /v1/closings", { date: "2024-12-31" }, { "idempotency-key": "again" });
    await cloud.idle();
    const { status, funds } = await cloud.get(`/v1/batches/${body.id}`);
    expect(status).toBe("succeeded");
    // The stored fund is a study that names no taxation of the capitalisation reserve, so it takes the corrected default.
    const snapshot = JSON.parse(
      (await reportsOf(cloud, funds.find(({ fund }) => fund === "current").run))["snapshot.json"],
    );
    expect(snapshot.tax.capitalisation_reserve).toBe("net-of-tax");
    const gross = join(scratch, "gross.json");
    writeFileSync(gross, JSON.stringify({ ...snapshot, tax: { ...snapshot.tax, capitalisation_reserve: "gross" } }));
    const before = JSON.parse((await reportsOf(cloud, earlier))["result.json"]);
    const now = await run(gross, { ...before.settings, seed: before.seed, threads: 1 });
    expect(now.own_funds.value).toBeCloseTo(before.own_funds.value, 2);
  });

  test("let a failed run finish, or say that another engine began it", async () => {
    const { id } = replies["/v1/runs"].items.find(({ status }) => status === "failed");
    const reply = await cloud.api(`POST /v1/runs/${id}/resume`);
    const resumed = await ended(cloud, id);
    if (resumed.status !== "succeeded")
      expect(reply.body.detail ?? resumed.failure.message).toMatch(/engine|build|started by/);
  });
});
