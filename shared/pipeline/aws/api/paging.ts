import * as z from "zod";
import { refuse } from "../../../io/diagnostics.ts";
import type { Cursor, Page, Paging } from "../storage/table.ts";

export function refuseCursor(): never {
  return refuse({ key: "query.after" }, "This is not a place in this list.", "Give the next of the page before.");
}

function decode(after: string): Cursor {
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(Buffer.from(after, "base64url").toString("utf8")));
  } catch {
    return refuseCursor();
  }
}

/** Reads one page, with DynamoDB's position as an opaque text. */
export async function paged<T>(
  { limit, after }: { readonly limit: number; readonly after?: string },
  read: (paging: Paging) => Promise<Page<T>>,
): Promise<{ items: T[]; next: string | null }> {
  const { items, next } = await read({ limit, after: after ? decode(after) : undefined }).catch((error: Error) => {
    if (after && error.name === "ValidationException") refuseCursor();
    throw error;
  });
  return { items, next: next ? Buffer.from(JSON.stringify(next)).toString("base64url") : null };
}
