import fc from "fast-check";
import { expect, test } from "vitest";
import { openingBatch } from "../../shared/capital/opening.ts";
import { valueInTurn, valueSideBySide } from "../../shared/capital/plan/side-by-side.ts";
import { Valuer } from "../../shared/capital/valuer.ts";
import { randomStudy } from "./support.ts";

test("shocks valued side by side, in a kernel that is used again, have the bits that each has alone", () => {
  const alike = (study) => {
    const rates = study.curve.rates.map((rate) => rate + 0.005);
    const variants = [undefined, { equity: 0.6 }, { rates }, { writeOff: 100 }, { rates, property: 0.8 }];
    const batches = variants.map((variant) => ({ ...openingBatch(2, 3), variant }));
    expect(valueSideBySide(study, 7, batches)).toEqual(valueInTurn(new Valuer(study), 7, batches));
  };
  fc.assert(fc.property(randomStudy, alike), { seed: 19, numRuns: Number(process.env.ROLLS ?? 6), endOnFailure: true });
});
