import { PutCommand } from "@aws-sdk/lib-dynamodb";
import { beforeAll, describe, expect, test } from "vitest";
import { ended, reportsOf, useCloud } from "../aws/support/fixture.ts";
import { RELEASES, storedBy } from "./archive.ts";

describe.each(RELEASES)("the records that release %s left on AWS", (release) => {
  const cloud = useCloud({ concurrency: 2 });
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

  test("close again, on the stored funds and curve, with the same own funds", async () => {
    const [{ run: earlier }] = replies["/v1/funds/current/history"].items;
    const { body } = await cloud.api("POST /v1/closings", { date: "2024-12-31" }, { "idempotency-key": "again" });
    await cloud.idle();
    const { status, funds } = await cloud.get(`/v1/batches/${body.id}`);
    expect(status).toBe("succeeded");
    const ownFunds = async (run) => JSON.parse((await reportsOf(cloud, run))["result.json"]).own_funds.value;
    expect(await ownFunds(funds.find(({ fund }) => fund === "current").run)).toBeCloseTo(await ownFunds(earlier), 2);
  });

  test("let a failed run finish, or say that another engine began it", async () => {
    const { id } = replies["/v1/runs"].items.find(({ status }) => status === "failed");
    const reply = await cloud.api(`POST /v1/runs/${id}/resume`);
    const run = await ended(cloud, id);
    if (run.status !== "succeeded") expect(reply.body.detail ?? run.failure.message).toMatch(/engine|build|started by/);
  });
});
