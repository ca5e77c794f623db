// npm run bench -- policy-reading [ROWS]: CPU time and peak memory to read and check a made-up policy file.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { diskFiles } from "../shared/io/disk.ts";
import { canonicalJson } from "../shared/io/hash.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { writePolicyStudy } from "./made-up-policies.ts";

const [first = "1000000"] = process.argv.slice(2);
const MB = 2 ** 20;

if (first.endsWith(".yaml")) {
  const before = process.cpuUsage();
  const { snapshot } = await readStudy(first, diskFiles);
  const { user, system } = process.cpuUsage(before);
  const peak = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ seconds: (user + system) / 1e6, peak, stored: canonicalJson(snapshot).length / MB }));
} else {
  const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
  for (const kind of ["plain", "rich"] as const) {
    const [tenth, whole] = [0.1, 1].map((share) => Math.round(share * Number(first)));
    const times = [];
    for (const rows of [tenth, whole]) {
      const path = await writePolicyStudy(folder, { rows, kind });
      const { seconds, peak, stored } = JSON.parse(
        execFileSync(process.execPath, [import.meta.filename, path]).toString(),
      );
      const size = statSync(join(folder, "policies.csv")).size / MB;
      console.log(
        `${kind}, ${rows} rows in ${size.toFixed(0)} MB: ${seconds.toFixed(2)} s of CPU, ${peak.toFixed(0)} MB at most, a snapshot of ${stored.toFixed(0)} MB`,
      );
      times.push(seconds);
    }
    console.log(`${kind}: ten times the rows take ${(times[1] / times[0]).toFixed(1)} times as long`);
    if (times[1] > 10 * times[0]) process.exitCode = 1;
  }
  rmSync(folder, { recursive: true });
}
