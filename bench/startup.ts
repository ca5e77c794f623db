// How soon the command answers, from the start of its process to its exit. Name another `node` to time that one.

import { execFileSync } from "node:child_process";
import { machine, timed, verdict } from "./measure.ts";

const TRIES = 21;
const [node = process.execPath] = process.argv.slice(2);
// Where this is set, Node 20 parses every certificate before it runs any script, which takes longer than the help.
const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;

function milliseconds(...words: string[]): number {
  const times = Array.from({ length: TRIES }, () => timed(() => execFileSync(node, words, { env })).seconds);
  const median = 1000 * times.sort((a, b) => a - b)[(TRIES - 1) / 2];
  console.log(`  ${`node ${words.join(" ")}`.padEnd(44)}${median.toFixed(0).padStart(5)} ms`);
  return median;
}

console.log(
  `${machine()}. Median of ${TRIES}, without NODE_EXTRA_CA_CERTS, on Node ${execFileSync(node, ["--version"], { encoding: "utf8" }).trim()}`,
);
milliseconds("--eval", "0");
const helps = [[], ["run"], ["cloud", "submit"]].map((command) => milliseconds("dist/cli.js", ...command, "--help"));
verdict("--help answers in under 150 ms", Math.max(...helps) < 150);
