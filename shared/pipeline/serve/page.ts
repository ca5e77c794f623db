// The workbench's files. Anyone on this machine may read them, so they hold no token and no figure.

import { readFile } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const FILES = new Map([
  ["/", { name: "index.html", type: "text/html" }],
  ["/workbench.js", { name: "workbench.js", type: "text/javascript" }],
  ["/workbench.css", { name: "workbench.css", type: "text/css" }],
  ["/example.zip", { name: "example.zip", type: "application/zip" }],
  ["/icon.svg", { name: "icon.svg", type: "image/svg+xml" }],
]);

/** The page runs its own script alone, writes no markup from text, and speaks to its own origin alone. */
const POLICY = [
  "default-src 'none'",
  ...["script", "style", "img", "connect"].map((kind) => `${kind}-src 'self'`),
  ...["base-uri", "form-action", "frame-ancestors"].map((kind) => `${kind} 'none'`),
  "require-trusted-types-for 'script'",
].join("; ");

/** Answers a GET with one of the page's files. False if the path names none. */
export async function sendPage(pathname: string, response: ServerResponse): Promise<boolean> {
  const file = FILES.get(pathname);
  if (!file) return false;
  const dist = dirname(createRequire(import.meta.url).resolve("#worker"));
  const body = await readFile(join(dist, "workbench", file.name));
  response.writeHead(200, {
    "content-type": file.type.startsWith("text/") ? `${file.type}; charset=utf-8` : file.type,
    "content-security-policy": POLICY,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cross-origin-resource-policy": "same-origin",
  });
  response.end(body);
  return true;
}
