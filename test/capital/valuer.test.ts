import fc from "fast-check";
import { expect, test } from "vitest";
import { Valuer } from "../../shared/capital/valuer.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";

const FIRST = {
  seed: 1,
  purpose: "a",
  kind: "sample",
  importanceSampled: false,
  firstValuation: 0,
  firstPath: 0,
  paths: 8,
};
const CHANGES = {
  seed: 2,
  purpose: "b",
  kind: "today",
  importanceSampled: true,
  firstValuation: 2,
  firstPath: 64,
  paths: 16,
};

const valueOn = (valuer, { seed, purpose, kind, importanceSampled, ...task }) => {
  const batch = { starts: { kind, count: 4 }, purpose, importanceSampled, sharedPaths: true, paths: 128 };
  return valuer.value(seed, batch, { batch: 0, valuations: 2, ...task });
};

// Hull-White keeps its paths apart from their start, and the others write the two together.
test.each(["a1", "cir", "heston", "credit"])("a task on %s does not depend on those before it", async (name) => {
  const { snapshot } = await readStudy(`examples/${name}/study.yaml`, diskFiles);
  const used = new Valuer(snapshot);
  fc.assert(
    fc.property(fc.subarray(Object.entries(CHANGES), { maxLength: 2 }), (changes) => {
      const order = { ...FIRST, ...Object.fromEntries(changes) };
      valueOn(used, FIRST);
      expect(valueOn(used, order)).toEqual(valueOn(new Valuer(snapshot), order));
    }),
    { seed: 1, numRuns: 20, examples: Object.entries(CHANGES).map((change) => [[change]]) },
  );
});
