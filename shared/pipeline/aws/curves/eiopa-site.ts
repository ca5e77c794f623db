import timers from "node:timers/promises";
import { LIMITS } from "../../../io/limits.ts";

const MOST_REDIRECTS = 5;
const TIMEOUT_MILLISECONDS = 60_000;
/** In one visit. The site may ask for more, and is then left until the next. */
const MOST_WAITS = 5;
const LONGEST_WAIT_SECONDS = 90;

/** The site has asked for more patience than one visit has. */
export class SiteBusy extends Error {}

/** The seconds in a Retry-After header: a date, or a number, which EIOPA's site writes as `10.000`. */
export function retryAfterSeconds(header: string | null, now = Date.now()): number | undefined {
  if (/^\d+(\.\d+)?$/.test(header ?? "")) return Number(header);
  const date = header?.endsWith("GMT") ? Date.parse(header) : Number.NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, (date - now) / 1000);
}

/** One visit to the page's site. It pauses between files, obeys Retry-After and follows no redirect that leaves the site. */
export function visit(page: URL, pauseSeconds: number): (address: URL) => Promise<Buffer> {
  let [files, waits] = [0, 0];

  async function ask(url: URL): Promise<Response> {
    const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
    const response = await fetch(url, { redirect: "manual", signal, headers: { "user-agent": "nestcap" } });
    if (response.status !== 429 && response.status !== 503) return response;
    await response.body?.cancel();
    const seconds = Math.max(retryAfterSeconds(response.headers.get("retry-after")) ?? 0, pauseSeconds);
    if (++waits > MOST_WAITS || seconds > LONGEST_WAIT_SECONDS)
      throw new SiteBusy(`${url} answered ${response.status}, and is left until the next poll.`);
    await timers.setTimeout(1000 * seconds);
    return ask(url);
  }

  return async (address) => {
    if (files++ > 0) await timers.setTimeout(1000 * pauseSeconds);
    for (let url = address, hops = 0; hops <= MOST_REDIRECTS; hops++) {
      if (url.origin !== page.origin) throw new Error(`${address} leads away from ${page.origin}, to ${url.origin}.`);
      const response = await ask(url);
      if (response.ok) return bounded(response);
      await response.body?.cancel();
      const location = response.headers.get("location");
      if (!location || response.status >= 400) throw new Error(`${url} answered ${response.status}.`);
      url = new URL(location, url);
    }
    throw new Error(`${address} redirects more than ${MOST_REDIRECTS} times.`);
  };
}

async function bounded({ body, url }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > LIMITS.archiveBytes) throw new Error(`${url} is far larger than a month's publication.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The page's links to monthly zips on its own site, newest first. A link's id does not follow from its date. */
export function monthlyLinks(page: URL, html: string): { month: string; url: URL }[] {
  const links = new Map<string, { month: string; url: URL }>();
  for (const [, , href] of html.matchAll(/href\s*=\s*(["'])([^"'<>]{1,2000})\1/gi)) {
    // The name starts there: dual_run_eiopa_rfr_20211231.zip holds trial curves.
    const month = /(?:^|[/=])eiopa_rfr_(\d{8})[^/?&]{0,40}\.zip/i.exec(href)?.[1];
    const address = href.replaceAll("&amp;", "&");
    if (!month || !URL.canParse(address, page.href)) continue;
    const url = new URL(address, page);
    if (url.origin === page.origin) links.set(url.href, { month, url });
  }
  return [...links.values()].sort((a, b) => Number(b.month) - Number(a.month));
}
