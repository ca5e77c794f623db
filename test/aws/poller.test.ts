import timers from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { monthlyLinks, retryAfterSeconds } from "../../shared/pipeline/aws/curves/eiopa-site.ts";
import { poll } from "../../shared/pipeline/aws/curves/poll.ts";
import { checkPublication } from "../../shared/pipeline/aws/curves/publication.ts";
import { bucket } from "../../shared/pipeline/aws/storage/bucket.ts";
import { termStructures, workbook } from "../support/study-workbook.ts";
import { serve } from "./support/http.ts";

/** The requests, and the pauses between them in seconds. */
const steps = [];

const linksTo = (...names) => names.map((name) => `<a href="/download?filename=${name}.zip">`).join("");

/** Polls a site that answers its first requests for files with 429 and these Retry-After headers. */
async function pollBusySite(...waits) {
  steps.length = 0;
  vi.spyOn(timers, "setTimeout").mockImplementation(async (pause) => steps.push(pause / 1000));
  vi.spyOn(bucket, "create").mockResolvedValue(true);
  const site = await serve(({ url }) => {
    const month = /\d{8}/.exec(url.search)?.[0];
    if (!month) return { body: linksTo("EIOPA_RFR_20220131", "EIOPA_RFR_20220228") };
    steps.push(month);
    return waits.length > 0 ? { status: 429, headers: { "retry-after": waits.shift() } } : { body: month };
  });
  vi.stubEnv("NESTCAP_EIOPA_PAGE", site.url).stubEnv("NESTCAP_EIOPA_PAUSE_SECONDS", "3");
  return poll().finally(site.close);
}

test("a dual run's zip is not a month's publication", () => {
  const html = linksTo("dual_run_eiopa_rfr_20211231", "eiopa_rfr_20211130_0");
  expect(monthlyLinks(new URL("http://127.0.0.1/"), html).map(({ month }) => month)).toEqual(["20211130"]);
});

test("the poller fetches the newest first, pauses, and waits as long as it is asked", async () => {
  expect((await pollBusySite("10.000")).fetched).toHaveLength(2);
  expect(steps).toEqual([3, "20220228", 10, "20220228", 3, "20220131"]);
  expect(retryAfterSeconds("Thu, 01 Jan 1970 00:00:30 GMT", 10_000)).toBe(20);
});

test("the poller asks for nothing more of a site that wants an hour, or stays busy", async () => {
  await expect(pollBusySite("3600")).rejects.toThrow(/answered 429/);
  expect(steps).toEqual([3, "20220228"]);
  await expect(pollBusySite(...Array(20).fill("1"))).rejects.toThrow(/answered 429/);
  expect(steps.filter((step) => step !== 3)).toEqual(Array(6).fill("20220228"));
});

test("a workbook with other parameters or other sheets is not taken for a publication", async () => {
  const labelled = (B5) => termStructures({ edits: { B4: "Coupon_freq", B5, B10: "VA" } });
  expect(await checkPublication(labelled("LLP"), "known.xlsx")).toMatchObject({ date: "2024-12-31" });
  await expect(checkPublication(labelled("FSP"), "new.xlsx")).rejects.toThrow(
    /layout is not known: .FSP. stands in place of LLP/,
  );
  await expect(checkPublication(workbook({ Spot: { A1: 1 } }), "new.xlsx")).rejects.toThrow(/no sheet RFR_spot_no_VA/);
});
