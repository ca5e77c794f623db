// npm run test:git-install: installs the last commit from its git URL, which builds it afresh, and uses it.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { UserProject } from "./try-package.ts";

const commit = execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).trim();
const url = `git+${pathToFileURL(process.cwd())}#${commit}`;
const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
try {
  const project = new UserProject(folder);
  console.log(`Installing ${url} on Node ${project.nodeVersion()}`);
  project.install(url);
  project.runStudy();
  await project.serveWorkbench();
  project.synthesise();
  console.log("The command, the typed library, the workbench and the CDK construct work.");
} finally {
  rmSync(folder, { recursive: true });
}
