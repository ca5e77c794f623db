import { test } from "vitest";
import { play } from "./interleavings/play.ts";

test.each([1, 76, 148])("the invariants hold through the random events of seed %i", (seed) => play(seed));
