// The cases of `sensitivity`: every moved study, checked, and frozen in the snapshot as its differences.

import * as z from "zod";
import type { FrozenCase } from "../../../capital/sensitivity/method.ts";
import { describeProblem, InputError, type Problem } from "../../../errors.ts";
import { type Place, refuse } from "../../../io/diagnostics.ts";
import type { StudyFiles } from "../../../io/files.ts";
import type { Move } from "../../../study/common/sensitivity-keys.ts";
import type { PreparedStudy } from "../../../study/common/snapshot.ts";
import { type ReadStudy, readWhole } from "../../../study/read-study.ts";
import { MOST_CASES } from "../../../study/sensitivity/schema.ts";
import { unmovedHolders } from "./market-moves.ts";
import { type Change, Mover } from "./mover.ts";
import { moved, type Step, stepsOf, usualMoves } from "./moves.ts";

const at = z
  .array(z.union([z.string(), z.int().min(0)]))
  .min(1)
  .max(32);
const storedCases = z
  .array(
    z.strictObject({
      input: z.string(),
      kind: z.enum(["by", "share", "to"]),
      size: z.number(),
      label: z.string(),
      from: z.number().nullable(),
      to: z.number().nullable(),
      edits: z.array(
        z.union([
          z.strictObject({ at, column: z.string(), times: z.number(), plus: z.number() }),
          z.strictObject({ at, column: z.string(), cells: z.array(z.unknown()) }),
          z.strictObject({ at, value: z.unknown().optional() }),
        ]),
      ),
    }),
  )
  .max(MOST_CASES);

/** Every case meets the very bytes that the study itself did. */
export function readOnce(files: StudyFiles): StudyFiles {
  const read = new Map<string, Promise<Uint8Array>>();
  return {
    resolve: (from, name) => files.resolve(from, name),
    read(file, most) {
      const bytes = read.get(file) ?? files.read(file, most);
      read.set(file, bytes);
      return bytes;
    },
  };
}

function moveWarnings({ kind, size }: Step, { edits, before }: Change): Problem[] {
  if (kind !== "to" && (edits.length === 0 || (kind === "share" && before.length > 0 && !before.some(Boolean))))
    return [{ message: "The study is left as it was.", remedy: "Move another input, or by an amount." }];
  if (kind === "by" && Math.abs(size) < 1 && before.some((value) => Math.abs(value) >= 10))
    return [{ message: `${size} is added as an amount.`, remedy: "For a share of the input, give share." }];
  return [];
}

/** A warning of the study itself is not repeated for each case, whatever its figures. */
export const gist = ({ message }: Problem): string => message.replace(/-?\d[\d.,]*/g, "");

/** Undefined unless the study is a snapshot that holds cases. */
export function casesStoredIn({ keys }: ReadStudy, file: string): FrozenCase[] | undefined {
  if (keys.kind === undefined || keys.sensitivity_cases === undefined) return undefined;
  return (
    storedCases.safeParse(keys.sensitivity_cases).data ??
    refuse({ file, key: "sensitivity_cases" }, "The cases are damaged.", "Give the snapshot as it was stored.")
  );
}

const LISTED = 3;

/** Reads a study with its cases: `asked`, or else those that a snapshot holds, those of its block, or the usual ones. */
export async function readWithCases(path: string, disk: StudyFiles, asked?: readonly Move[]): Promise<PreparedStudy> {
  const files = readOnce(disk);
  const base = await readWhole(path, files);
  const { snapshot, inputs, document } = base;
  const mover = new Mover(path, files, base);
  const [errors, warnings] = [[] as Problem[], [...base.warnings]];
  const said = new Set(warnings.map(gist));
  const about = (place: Place, { input, label }: Step, problems: readonly Problem[]): Problem[] =>
    problems.slice(0, LISTED).map(({ key, remedy, ...problem }) => ({
      ...place,
      message: `With ${input} ${label}: ${describeProblem({ ...problem, key: key === input ? undefined : key, remedy: "" }).trim()}`,
      remedy,
    }));
  const problemsOf = (error: unknown): readonly Problem[] => {
    if (error instanceof InputError) return error.problems;
    throw error;
  };

  const cases: FrozenCase[] = [];
  const stored = asked ? undefined : casesStoredIn(base, path);
  if (stored) {
    const place = { file: path, key: "sensitivity_cases" };
    for (const one of stored) {
      await mover.edited(one.edits).catch((error) => errors.push(...about(place, one, problemsOf(error))));
      cases.push(one);
    }
  } else {
    const stated = asked ?? snapshot.sensitivity?.moves;
    const moves = (stated ?? usualMoves(snapshot)).map(stepsOf);
    if (moves.flat().length > MOST_CASES)
      refuse({}, `The moves make ${moves.flat().length} cases.`, `Ask for ${MOST_CASES} at most.`);
    for (const [i, steps] of moves.entries()) {
      const place = stated && !asked ? document.placeOf(["sensitivity", "moves", i]) : {};
      for (const step of steps) {
        try {
          const change = await mover.move(step);
          const { from = null, edits } = change;
          cases.push({ ...step, from, to: from === null ? null : moved(from, step), edits });
          const fresh = [...moveWarnings(step, change), ...change.warnings].filter(
            (problem) => !said.has(gist(problem)),
          );
          warnings.push(...about(place, step, fresh));
        } catch (error) {
          const problems = about(place, step, problemsOf(error));
          if (stated) {
            errors.push(...problems);
            break;
          }
          warnings.push({ ...problems[0], remedy: "This usual case is left out." });
        }
      }
    }
  }
  if (errors.length > 0) throw new InputError(errors);
  const moving = [...new Set(cases.map(({ input }) => input))];
  warnings.push(...moving.flatMap((input) => unmovedHolders(snapshot, input, moving)));
  return { snapshot: { ...snapshot, sensitivity_cases: cases }, inputs, warnings };
}
