// Part of the linter: imports point down the layers, and no files or folders import each other, even for types.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** Lowest first. docs/developer/architecture.md says what each holds. */
const LAYERS = [
  ...[
    "numerics",
    "market",
    "scenarios",
    "fund",
    "capital",
    "allocation",
    "io",
    "study",
    "report",
    "commands",
    "pipeline",
  ].map((name) => `shared/${name}/`),
  "shared/index.ts",
  "functions/",
  "infra/",
  "cli/",
  "workbench/",
];

/** Reading files needs none of the mathematics. */
const FOR_IO = /^shared\/(io\/|errors\.ts)/;

export interface Import {
  readonly from: string;
  readonly to: string;
}

function importsUnder(root: string): Import[] {
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => /\.tsx?$/.test(name));
  return files.flatMap((name) => {
    const from = posix.join(root, name.replaceAll("\\", "/"));
    const found = readFileSync(from, "utf8").matchAll(/(?:from |import\(\s*|^import )"(\.[^"]+\.tsx?)"/gm);
    return [...found].map(([, path]) => ({ from, to: posix.join(posix.dirname(from), path) }));
  });
}

const layerOf = (file: string): number => LAYERS.findIndex((layer) => file.startsWith(layer));

/** An import as one between two folders that stand side by side, if it is one. */
function betweenFolders({ from, to }: Import): Import | undefined {
  const [a, b] = [from.split("/"), to.split("/")];
  const depth = a.findIndex((name, i) => name !== b[i]) + 1;
  if (depth === a.length || depth === b.length) return undefined;
  return { from: a.slice(0, depth).join("/"), to: b.slice(0, depth).join("/") };
}

/** The cycles of the graph whose edges `edgeOf` gives, each with the imports that make it. */
function cycles(imports: readonly Import[], edgeOf: (found: Import) => Import | undefined): string[] {
  const edges = new Map<string, Map<string, Import>>();
  for (const found of imports) {
    const edge = edgeOf(found);
    if (edge) edges.set(edge.from, (edges.get(edge.from) ?? new Map()).set(edge.to, found));
  }
  const faults: string[] = [];
  const done = new Set<string>();
  const visit = (node: string, path: readonly string[], steps: readonly Import[]): void => {
    if (path.includes(node)) {
      const cycle = steps.slice(path.indexOf(node)).map(({ from, to }) => `\n  ${from} → ${to}`);
      faults.push(`A cycle through ${node}:${cycle.join("")}`);
    } else if (!done.has(node)) {
      for (const [next, step] of edges.get(node) ?? []) visit(next, [...path, node], [...steps, step]);
      done.add(node);
    }
  };
  for (const node of edges.keys()) visit(node, [], []);
  return faults;
}

/** Each import that points up, and each cycle among files or among folders. */
export function importFaults(imports: readonly Import[]): string[] {
  const upward = imports
    .filter(({ from, to }) => layerOf(to) > layerOf(from) || (FOR_IO.test(from) && !FOR_IO.test(to)))
    .map(({ from, to }) => `${from} may not import ${to}.`);
  return [...upward, ...cycles(imports, (found) => found), ...cycles(imports, betweenFolders)];
}

if (process.argv[1] === import.meta.filename) {
  const faults = importFaults(["shared", "functions", "infra", "cli", "workbench"].flatMap(importsUnder));
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
}
