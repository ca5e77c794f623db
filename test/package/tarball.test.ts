import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { UserProject } from "../../scripts/try-package.ts";
import { scratchFolder } from "../support/command.ts";

const [packed, project] = [scratchFolder(), new UserProject(scratchFolder())];

// The steps assert for themselves. The CDK app is too slow for here: npm run test:git-install tries it.
test(`installed from its tarball on Node ${project.nodeVersion()}, the command and the typed library give one SCR, and the workbench is served`, async () => {
  execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", packed], { stdio: "pipe" });
  project.install(join(packed, readdirSync(packed)[0]), "--offline", "--cache", join(packed, "cache"));
  project.runStudy("--example", "a1");
  await project.serveWorkbench();
});
