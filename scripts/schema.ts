// Writes schema/study.schema.json. Run it after changing shared/study/schema.ts.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { studyJsonSchema } from "../shared/study/json-schema.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const file = "schema/study.schema.json";
writeFileSync(`${root}${file}`, JSON.stringify(studyJsonSchema(), null, 2));
execFileSync(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "format", "--write", file], { cwd: root });
