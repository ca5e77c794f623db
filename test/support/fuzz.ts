import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../shared/errors.ts";
import { readText } from "./study.ts";

/** The reading, or undefined once its refusal has been seen to be a well-formed one. */
export async function readOrRefuse(reading) {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { file, message, remedy } of error.problems) {
      expect([file, message, remedy]).toEqual(Array(3).fill(expect.stringMatching(/\S/)));
      expect(`${message} ${remedy}`).not.toMatch(/undefined|NaN|\[object/);
    }
  }
}

/** What is accepted holds no null and no NaN, and is accepted again as a snapshot. */
export async function expectSoundOrRefused(reading) {
  const study = await readOrRefuse(reading);
  if (study) expect((await readText(JSON.stringify(study.snapshot))).snapshot).toStrictEqual(study.snapshot);
}

export const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ...',;.:"-%#&*[]{}e09 \t\n\0é')), {
  minLength: 1,
  maxLength: 3,
});
export const mistype = (text, changes) =>
  changes.reduce(
    (typed, [at, cut, put]) => typed.slice(0, at % text.length) + put + typed.slice((at % text.length) + cut),
    text,
  );
