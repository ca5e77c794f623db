import { describe, expect, test } from "vitest";
import { lost, offeredBy, RELEASES } from "./archive.ts";
import { surface } from "./surface.ts";

const today = surface();

describe.each(RELEASES)("all that release %s offered is still offered", (release) => {
  const offered = offeredBy(release);
  test.each(Object.keys(today))("%s", (kind) => {
    expect(offered[kind].length).toBeGreaterThan(0);
    expect(lost(offered[kind], today[kind])).toEqual([]);
  });
});
