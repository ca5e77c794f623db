// npm run bench -- NAME [arguments]: runs bench/NAME.ts. With no name, it is the main job's.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** Benchmarks export nothing, unlike the modules that they share. */
const names = readdirSync("bench")
  .filter((file) => file.endsWith(".ts") && !/^export /m.test(readFileSync(`bench/${file}`, "utf8")))
  .map((file) => file.slice(0, -3));
const [name = "speed", ...words] = process.argv.slice(2);

const measure = (benchmark: string): number =>
  spawnSync(process.execPath, [`bench/${benchmark}.ts`, ...words], { stdio: "inherit" }).status ?? 1;

if (names.includes(name)) process.exitCode = measure(name);
else if (name === "all") {
  const failed = names.filter((benchmark) => {
    console.log(`\n== ${benchmark}`);
    return measure(benchmark) !== 0;
  });
  if (failed.length > 0) console.error(`\nFailed, or missed a target: ${failed.join(", ")}.`);
  process.exitCode = Number(failed.length > 0);
} else {
  console.error(`Give all, or one of: ${names.join(", ")}.`);
  process.exitCode = name === "list" ? 0 : 2;
}
