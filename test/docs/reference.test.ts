import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { studyReference } from "../../scripts/study-reference.ts";
import { programmeJsonSchema, studyJsonSchema } from "../../shared/study/json-schema.ts";

const page = readFileSync("docs/actuary/study-reference.md", "utf8");
const [study, programme] = [studyJsonSchema(), programmeJsonSchema()];

test("the study reference and the programme's JSON Schema are current (npm run schema writes them)", () => {
  const unaligned = (text) => text.replace(/ +/g, " ").replace(/-{3,}/g, "---");
  expect(unaligned(page)).toBe(unaligned(studyReference(study, programme)));
  expect(JSON.parse(readFileSync("schema/programme.schema.json", "utf8"))).toEqual(programme);
});

test("the study reference names every key and every choice", () => {
  const words = ({ properties = {}, items = [], anyOf = [], additionalProperties = {}, enum: names = [] }) => [
    ...names,
    ...Object.keys(properties),
    ...[...Object.values(properties), ...[items].flat(), ...anyOf].flatMap(words),
    ...(Object.keys(additionalProperties).length > 0 ? words(additionalProperties) : []),
  ];
  const quoted = new Set(page.match(/`[^`\n]+`/g).flatMap((span) => [span.slice(1, -1), ...span.split(/[`.:, ]/)]));
  expect([study, programme].flatMap(words).filter((word) => !quoted.has(String(word)))).toEqual([]);
});
