import { createServer } from "node:http";
import timers from "node:timers/promises";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { awaitEnd } from "../../cli/cloud/await-end.ts";
import { connect } from "../../cli/cloud/client.ts";
import { firstDifference, judgeQuota } from "../../cli/cloud/doctor.ts";
import { send } from "../../cli/cloud/transport.ts";
import { json, listen, serve } from "./support/http.ts";

// Pauses move the clock, and take no time.
beforeEach(
  () => void vi.spyOn(timers, "setTimeout").mockImplementation(async (pause) => vi.setSystemTime(Date.now() + pause)),
);
afterEach(() => void vi.useRealTimers());

test("https goes through HTTPS_PROXY unless NO_PROXY names its host, and plain http never does", async ({
  onTestFinished,
}) => {
  const tunnels = [];
  const proxy = await listen(
    createServer().on("connect", ({ url }, socket) => tunnels.push(url) && socket.end("HTTP/1.1 407 Who?\r\n\r\n")),
  );
  const [far, near] = await Promise.all([serve(() => ({})), serve(() => ({}))]);
  for (const server of [proxy, far, near]) onTestFinished(server.close);
  const hostOf = ({ url }) => new URL(url).host;
  vi.stubEnv("https_proxy", undefined).stubEnv("HTTPS_PROXY", proxy.url).stubEnv("no_proxy", hostOf(near));

  await expect(send(`https://${hostOf(far)}`)).rejects.toThrow(/cannot be reached: Proxy response \(407\)/);
  await expect(send(`https://${hostOf(near)}`)).rejects.toThrow(/SSL/);
  expect(await send(far.url)).toMatchObject({ status: 200 });
  expect(new Set(tunnels)).toEqual(new Set([hostOf(far)]));
});

test("following outlasts ten minutes of faults, but neither an hour of them nor a refusal", async ({
  onTestFinished,
}) => {
  let outage = { until: 0, status: 503 };
  const stack = await serve(() =>
    Date.now() < outage.until ? json({ message: "The gateway's words" }, outage.status) : json({ status: "succeeded" }),
  );
  onTestFinished(stack.close);
  vi.stubEnv("NESTCAP_TOKEN", "token");
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const api = await connect({ api: stack.url });
  const follow = (minutes, status) => {
    outage = { until: Date.now() + 60_000 * minutes, status };
    const look = () => vi.setSystemTime(Date.now() + 240_000) && api("getBatch", { params: { batch: "closing" } });
    return awaitEnd(look, () => ({}));
  };
  expect(await follow(10, 503)).toEqual({ status: "succeeded" });
  await expect(follow(60, 503)).rejects.toThrow(/503: The gateway's words.*nestcap cloud follow/);
  await expect(follow(10, 403)).rejects.toThrow(/403: The gateway's words/);
});

test("doctor tells rounding from a wrong or missing figure, and a quota with room from one without", () => {
  const here = { scr: { value: 1e6 } };
  expect(firstDifference(here, { scr: { value: 1e6 + 1e-7 } })).toBeUndefined();
  expect(firstDifference(here, { scr: { value: 1e6 + 1 } })).toBe("result.scr.value is 1000001 there and 1000000 here");
  expect(firstDifference(here, { scr: {} })).toMatch(/^result.scr.value/);
  expect([600, 599].map((unreserved) => judgeQuota(1000, unreserved, 500)[0])).toEqual(["passed", "warning"]);
});
