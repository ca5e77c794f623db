import { sha256 } from "../../../io/hash.ts";
import { bucket } from "../storage/bucket.ts";
import { variable } from "../storage/environment.ts";
import { objects } from "../storage/layout.ts";
import { monthlyLinks, SiteBusy, visit } from "./eiopa-site.ts";

/** EIOPA may correct a month under the same address, so the latest are fetched again each time. */
const LINKS_FETCHED = 3;

/** Copies EIOPA's latest zips to the bucket, newest first, where each new one raises the event that an upload would. */
export async function poll() {
  const page = new URL(variable("EIOPA_PAGE"));
  const download = visit(page, Number(variable("EIOPA_PAUSE_SECONDS")));
  const links = monthlyLinks(page, (await download(page)).toString("utf8"));
  if (links.length === 0) throw new Error(`${page} links to no monthly zip. Copy the file to the bucket yourself.`);

  const fetched: string[] = [];
  const failures: string[] = [];
  for (const { month, url } of links.slice(0, LINKS_FETCHED)) {
    try {
      const bytes = await download(url);
      const key = objects.incoming(`polled/EIOPA_RFR_${month}-${sha256(bytes).slice(0, 16)}.zip`);
      if (await bucket.create(key, bytes)) fetched.push(key);
    } catch (error) {
      failures.push((error as Error).message);
      if (error instanceof SiteBusy) break;
    }
  }
  if (failures.length > 0) throw new Error(failures.join(" "));
  return { fetched };
}
