// Writes the studies' JSON Schemas and their reference page. Run it after changing a schema in shared/study.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { programmeJsonSchema, studyJsonSchema } from "../shared/study/json-schema.ts";
import { studyReference } from "./study-reference.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const [study, programme] = [studyJsonSchema(), programmeJsonSchema()];
const files = {
  "schema/study.schema.json": JSON.stringify(study, null, 2),
  "schema/programme.schema.json": JSON.stringify(programme, null, 2),
  "docs/actuary/study-reference.md": studyReference(study, programme),
};
for (const [file, text] of Object.entries(files)) writeFileSync(`${root}${file}`, text);
const format = ["node_modules/@biomejs/biome/bin/biome", "format", "--write", ...Object.keys(files)];
execFileSync(process.execPath, format, { cwd: root });
