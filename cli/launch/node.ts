// Importing a module of Node's also loads all that its exports may lead to, which takes milliseconds. Requiring it does not.

import { createRequire } from "node:module";

export const required = createRequire(import.meta.url);

export const buffer: typeof import("node:buffer") = required("node:buffer");
export const fs: typeof import("node:fs") = required("node:fs");
export const path: typeof import("node:path") = required("node:path");
export const url: typeof import("node:url") = required("node:url");
export const vm: typeof import("node:vm") = required("node:vm");
export const zlib: typeof import("node:zlib") = required("node:zlib");
