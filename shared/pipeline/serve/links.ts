// In place of S3's presigned URLs: a link allows one method on one file for a while, and does not show the token.

import { createHmac, timingSafeEqual } from "node:crypto";
import { sha256 } from "../../io/hash.ts";

export const LINK_SECONDS = 900;
export const FILES = "/files/";

export interface Address {
  readonly origin: string;
  readonly token: string;
}

/** Takes the same time wherever two secrets differ. */
export function isSame(given: string, secret: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(secret)));
}

function signatureOf(token: string, method: string, { pathname, searchParams }: URL): string {
  const terms = [...searchParams].filter(([name]) => name !== "signature");
  return createHmac("sha256", token)
    .update(JSON.stringify([method, pathname, terms]))
    .digest("base64url");
}

export function linkTo({ origin, token }: Address, method: string, key: string, terms: Record<string, string> = {}) {
  const url = new URL(`${FILES}${key.split("/").map(encodeURIComponent).join("/")}`, origin);
  const expires = String(Math.floor(Date.now() / 1000) + LINK_SECONDS);
  url.search = String(new URLSearchParams({ ...terms, expires }));
  url.searchParams.set("signature", signatureOf(token, method, url));
  return url.href;
}

export function isValidLink({ token }: Address, method: string, url: URL): boolean {
  const signed = isSame(url.searchParams.get("signature") ?? "", signatureOf(token, method, url));
  return signed && Date.now() / 1000 <= Number(url.searchParams.get("expires"));
}
