// What the bundles take from other packages: their licences, and a software bill of materials for users' audits.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Library {
  readonly name: string;
  readonly version: string;
  /** An SPDX expression. */
  readonly license: string;
  readonly text: string;
}

/** Packages that ship no licence file, and where their project's text for that licence is kept. */
const PROJECT_TEXTS = [
  { scope: "@aws-lambda-powertools/", license: "MIT-0", file: "scripts/licence-texts/aws-lambda-powertools.txt" },
  { scope: "@aws-sdk/", license: "Apache-2.0", file: "node_modules/@aws-sdk/core/LICENSE" },
  { scope: "@middy/", license: "MIT", file: "scripts/licence-texts/middy.txt" },
];

function readLibrary(folder: string): Library {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const textsOf = (pattern: RegExp) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && pattern.test(entry.name))
      .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  const project = PROJECT_TEXTS.find((known) => name.startsWith(known.scope) && license === known.license);
  const text = textsOf(/^(licen[cs]e|copying)/i).join("\n\n") || (project && readFileSync(project.file, "utf8").trim());
  if (!text || typeof license !== "string") {
    throw new Error(
      `${name} ${version} is bundled, and has no licence ${text ? "name" : "text"}. Add its project's text to PROJECT_TEXTS in scripts/licences.ts, or use another library.`,
    );
  }
  return { name, version, license, text: [text, ...textsOf(/^notice/i)].join("\n\n") };
}

/** The packages that hold these files, each version once. Throws if one has no licence text. */
export function librariesOf(files: readonly string[]): Library[] {
  const folders = new Set(files.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const byUrl = new Map(
    [...folders]
      .sort()
      .map(readLibrary)
      .map((library) => [packageUrl(library), library]),
  );
  return [...byUrl.values()];
}

export function licenceNotices(libraries: readonly Library[]): string {
  return libraries
    .map(({ name, version, license, text }) => `== ${name} ${version} (${license})\n\n${text}\n`)
    .join("\n");
}

type Release = Omit<Library, "text">;

const packageUrl = ({ name, version }: Release) => `pkg:npm/${name.replace("@", "%40")}@${version}`;

/** CycloneDX 1.6, with no date or serial number, so that one source gives one file. */
export function billOfMaterials(product: Release, libraries: readonly Library[]): string {
  const component = (type: string, release: Release) => ({
    type,
    "bom-ref": packageUrl(release),
    name: release.name,
    version: release.version,
    purl: packageUrl(release),
    licenses: [{ expression: release.license }],
  });
  const bill = {
    bomFormat: "CycloneDX",
    specVersion: "1.6",
    version: 1,
    metadata: { component: component("application", product) },
    components: libraries.map((library) => component("library", library)),
    dependencies: [{ ref: packageUrl(product), dependsOn: libraries.map(packageUrl) }],
  };
  return `${JSON.stringify(bill, null, 2)}\n`;
}
