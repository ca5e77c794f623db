// A 10-point efficient frontier for fund C under the nested SCR, on two threads, at the default tolerance.
// `--wide` lets cash, the bond term and a cap change too, beside equity and property.

import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { AllocateResult } from "../shared/commands/allocate/result.ts";
import { view } from "../shared/commands/allocate/view.ts";
import { toText } from "../shared/report/text.ts";
import { machine, measureCommand, verdict } from "./measure.ts";

const WIDE = `
allocation:
  limits:
    equity: [0, 0.25]
    property: [0, 0.15]
    cash: [0.01, 0.1]
    bond_term: [5, 20]
    caps: { notional: [0, 300000000], strike: 0.04, term: 10, reference_term: 10 }
`;

const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
cpSync("test/cases", folder, { recursive: true });
const study = join(folder, "c.yaml");
if (process.argv.includes("--wide")) writeFileSync(study, readFileSync(study, "utf8") + WIDE);
const words = ["allocate", study, "--ratio", 1.8, "--frontier", 10, "--threads", 2];
const { result, seconds, megabytes } = measureCommand<AllocateResult>(words, 1);
rmSync(folder, { recursive: true });

const { frontier, tried } = result.allocation;
const missed = frontier.filter((point) => !point.meets_ratio).length;
console.log([machine(), ...toText(view({ result }, "en")), ""].join("\n"));
console.log(
  `${tried.length} mixes tried; ${missed} of the frontier missed; ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
);
verdict("a frontier of 10 points", frontier.length === 10);
verdict("in under 2 minutes", seconds < 120);
