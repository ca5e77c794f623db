import * as z from "zod";
import { ALGORITHMS } from "../../allocation/programme/programme.ts";
import { Diagnostics, type Report } from "../../io/diagnostics.ts";
import { choice } from "../../io/yaml/fields.ts";
import { validate } from "../../io/yaml/validate.ts";
import { allocationKeys } from "../allocation/schema.ts";
import type { SteeringSettings } from "../common/sensitivity-keys.ts";
import { checkMoves } from "../sensitivity/checks.ts";
import { sensitivityKeys } from "../sensitivity/schema.ts";

const schema = () =>
  z.strictObject({
    ...sensitivityKeys(),
    ...allocationKeys(),
    algorithm: choice(ALGORITHMS, "How a five-class programme is solved.").optional(),
  });

export const STEERING_SETTINGS = ["scr", "moves", "objective", "ratio", "frontier", "algorithm"] as const;

/** `name` spells a key as the user typed it. */
export function checkSteering(options: Record<string, unknown>, name: (key: string) => string): SteeringSettings {
  const given = STEERING_SETTINGS.filter((key) => options[key] !== undefined).map((key) => [key, options[key]]);
  if (given.length === 0) return {};
  const diagnostics = new Diagnostics();
  const report: Report = ([key, index, part], fault) => {
    const move = typeof index === "number" && `move ${index + 1}${part === undefined ? "" : `, ${part}`}`;
    diagnostics.add({ key: move || name(String(key)) }, fault);
  };
  const settings = validate(schema(), Object.fromEntries(given), report);
  checkMoves(settings?.moves, (path, fault) => report(["moves", ...path], fault));
  diagnostics.conclude();
  return settings as SteeringSettings;
}
