// What a small run costs beside its paths, against the first release: start, reading, planning and explaining.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { machine, median, timed, verdict } from "./measure.ts";

const USAGE = `npm run bench -- fixed-cost RELEASE_CLI [--node PATH] [--pairs 9] [--studies a1,b2,euro-fund] [--eiopa FILE]

RELEASE_CLI is dist/cli.js of the first release. To build it:
  git worktree add ../release f35c6e8 && (cd ../release && npm ci && npm run build)`;
const TARGET = 2 / 3;
/** The paths of two valuations, whose difference in time gives the cost of a path. */
const [FEW, MANY] = [2 ** 16, 2 ** 18];

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: "string", default: process.execPath },
    pairs: { type: "string", default: "9" },
    studies: { type: "string", default: "a1,b2,euro-fund" },
    eiopa: { type: "string" },
  },
});
const [release] = positionals;
if (!release || !existsSync(release)) {
  console.log(USAGE);
  // `bench all` has no release to give, and skips this.
  process.exit(release ? 2 : 0);
}
const builds = [release, "dist/cli.js"];
// Where this is set, Node parses every certificate before it runs any script. The shell must run nothing else either.
const { NODE_EXTRA_CA_CERTS: _certificates, BASH_ENV: _startup, ...env } = process.env;

/** In milliseconds. The processor's time is that of all threads. */
type Times = Record<"wall" | "processor", number>;
const CLOCKS = ["wall", "processor"] as const;
const onClocks = (time: (clock: keyof Times) => number): Times => ({
  wall: time("wall"),
  processor: time("processor"),
});

/** Timed from outside, by the shell, from the start of the process to its exit. */
function timesOf(build: string, words: readonly string[], more = {}): Times {
  const line = ["--norc", "-c", '"$@" >/dev/null 2>&1 && times', "bash", flags.node, build, ...words];
  const options = { encoding: "utf8", env: { ...env, LC_NUMERIC: "C", ...more } } as const;
  const { result, seconds } = timed(() => execFileSync("bash", line, options));
  const [user, system] = [...result.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(2)
    .map(([, m, s]) => 60 * Number(m) + Number(s));
  return { wall: 1000 * seconds, processor: 1000 * (user + system) };
}

/** The median times of each build, which take turns to go first. A first pair is left out: it fills the code cache. */
function inPairs(words: readonly string[], more = {}, pairs = Number(flags.pairs)): Times[] {
  const times: Times[][] = [[], []];
  for (let pair = 0; pair <= pairs; pair++) {
    for (const b of pair % 2 ? [1, 0] : [0, 1]) times[b].push(timesOf(builds[b], words, more));
  }
  return times.map((tries) => onClocks((clock) => median(tries.slice(1).map((one) => one[clock]))));
}

/** Prints a row, and gives its ratios. */
function row(label: string, [before, now]: readonly Times[]): Times {
  const ratios = onClocks((clock) => now[clock] / before[clock]);
  const cells = CLOCKS.flatMap((clock) => [before[clock].toFixed(0), now[clock].toFixed(0), ratios[clock].toFixed(2)]);
  console.log(`  ${label.padEnd(44)}${cells.map((cell) => cell.padStart(9)).join("")}`);
  return ratios;
}

/** Both builds read the release's examples. */
const example = (name: string) => join(dirname(release), "..", "examples", name, "study.yaml");

function pathsOfRun(build: string, study: string): number {
  const json = execFileSync(flags.node, [build, "run", study, "--json"], { encoding: "utf8", env, stdio: "pipe" });
  return JSON.parse(json).work.inner_paths;
}

/** A default run on one thread, less its paths at what one more costs that build. So a faster kernel earns nothing. */
function fixedCost(name: string): Times {
  const study = example(name);
  const valuing = (paths: number) => inPairs(["value", study, "--paths", String(paths), "--threads", "1"]);
  const [few, many, runs] = [valuing(FEW), valuing(MANY), inPairs(["run", study, "--threads", "1"])];
  const paths = builds.map((build) => pathsOfRun(build, study));
  const fixed = runs.map((run, b) =>
    onClocks((clock) => run[clock] - (paths[b] * (many[b][clock] - few[b][clock])) / (MANY - FEW)),
  );
  row(`run ${name}`, inPairs(["run", study]));
  row("  on one thread", runs);
  return row(`  less its ${paths.join(" and ")} paths`, fixed);
}

const version = execFileSync(flags.node, ["--version"], { encoding: "utf8" }).trim();
console.log(`${machine()}. Medians of ${flags.pairs} pairs, in ms, on Node ${version}.`);
console.log(`${"Wall".padStart(55)}${"Processor".padStart(27)}`);
console.log(
  " ".repeat(46) +
    ["release", "now", "ratio"]
      .map((head) => head.padStart(9))
      .join("")
      .repeat(2),
);

const studies = flags.studies.split(",");
const fixed = studies.map(fixedCost);
const first = example(studies[0]);
row(`run ${studies[0]}, with no code cache`, inPairs(["run", first], { NESTCAP_CODE_CACHE: "off" }));
// These are brief, so they take more pairs to tell apart.
const briefly = (label: string, ...words: string[]) => row(label, inPairs(words, {}, 3 * Number(flags.pairs)));
const starts = [
  briefly("--help", "--help"),
  briefly("init --list", "init", "--list"),
  briefly(`check ${studies[0]}`, "check", first),
  briefly(`value ${studies[0]} --paths 1024`, "value", first, "--paths", "1024"),
  ...(flags.eiopa ? [briefly("curve, from EIOPA's file", "curve", flags.eiopa, "--country", "France")] : []),
];

for (const clock of CLOCKS) {
  const worst = (ratios: readonly Times[]) => Math.max(...ratios.map((ratio) => ratio[clock]));
  verdict(`the fixed cost is at most two thirds of the release's, in ${clock} time`, worst(fixed) <= TARGET);
  verdict(`brief commands are no slower, in ${clock} time`, worst(starts) <= 1);
}
