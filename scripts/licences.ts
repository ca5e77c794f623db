import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of each package from which a bundle takes one of these files. */
export function bundleLicences(files: readonly string[]): string {
  const packages = new Set(files.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notice = (folder: string): string => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `== ${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  };
  return [...packages].sort().map(notice).join("\n");
}
