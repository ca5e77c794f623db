import { LIMITS } from "../../../io/limits.ts";

const MOST_REDIRECTS = 5;
const TIMEOUT_MILLISECONDS = 60_000;

/** Fetches from the page's own site, and follows no redirect that leaves it. */
export async function fetchFromSite(page: URL, address: URL): Promise<Buffer> {
  const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
  for (let url = address, hops = 0; hops <= MOST_REDIRECTS; hops++) {
    if (url.origin !== page.origin) throw new Error(`${address} leads away from ${page.origin}, to ${url.origin}.`);
    const response = await fetch(url, { redirect: "manual", signal, headers: { "user-agent": "nestcap" } });
    if (response.ok) return bounded(response);
    await response.body?.cancel();
    const location = response.headers.get("location");
    if (!location || response.status >= 400) throw new Error(`${url} answered ${response.status}.`);
    url = new URL(location, url);
  }
  throw new Error(`${address} redirects more than ${MOST_REDIRECTS} times.`);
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
    const month = /eiopa_rfr_(\d{8})[^/?&]{0,40}\.zip/i.exec(href)?.[1];
    const address = href.replaceAll("&amp;", "&");
    if (!month || !URL.canParse(address, page.href)) continue;
    const url = new URL(address, page);
    if (url.origin === page.origin) links.set(url.href, { month, url });
  }
  return [...links.values()].sort((a, b) => Number(b.month) - Number(a.month));
}
