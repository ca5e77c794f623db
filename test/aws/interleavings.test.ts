import { test } from "vitest";
import { play } from "./interleavings/play.ts";

test.each([76, 119, 148, 213])("the invariants hold through the random events of seed %i", (seed) => play(seed));
