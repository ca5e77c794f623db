import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  visit,
} from "yaml";
import { InputError } from "../../errors.ts";
import { type Diagnostics, keyOf, type Path, type Place, quote, refuse } from "../diagnostics.ts";
import { describeSize, LIMITS, occursOver } from "../limits.ts";
import { decodeText } from "../text.ts";

/** A study file's values, and where each one stands. */
export interface StudyDocument {
  readonly value: unknown;
  placeOf(path: Path): Place;
}

const DEEPEST = 32;
const SYNTAX_REMEDIES: Partial<Record<string, string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  MULTIPLE_DOCS: "Keep one study in a file.",
  BAD_DQ_ESCAPE: "Write a Windows path with / or in single quotes.",
};

/** The offset of the key at `path`, or of the nearest block above it. */
function offsetOf(document: Document, path: Path): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.findLast(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    const found = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(found)) break;
    offset = found.range?.[0];
    node = pair ? pair.value : found;
  }
  return offset;
}

/** Reports what YAML would read without complaint, but not as its writer meant. */
function reportTraps(document: Document, text: string, at: (offset: number) => Place, diagnostics: Diagnostics): void {
  const spaced = new Map<Node, boolean>();
  const spacesItsCommas = (list: Node) => {
    if (!spaced.has(list)) spaced.set(list, /,\s/.test(text.slice(list.range?.[0], list.range?.[1])));
    return spaced.get(list);
  };
  visit(document, {
    Map(_, map) {
      const seen = new Set<string>();
      for (const { key } of map.items) {
        if (!isScalar(key)) continue;
        const name = String(key.value ?? "<<");
        const place = { ...at(key.range?.[0] ?? 0), key: name };
        if (seen.has(name)) diagnostics.add(place, { message: "The key is given twice.", remedy: "Keep one." });
        // Assigning this key would set an object's prototype, so the schema never sees it.
        if (name === "__proto__") diagnostics.add(place, { message: "The key is not known.", remedy: "Remove it." });
        seen.add(name);
      }
    },
    Scalar(_, { range, source = "", type, value }, parents) {
      if (!range || type !== "PLAIN") return;
      if (/^-?[1-9]\d{0,2}\.\d00$/.test(source) && Math.abs(Number(value)) > 1) {
        const remedy = "If the point separates thousands, remove it.";
        diagnostics.add(at(range[0]), { message: `${source} is read as ${value}.`, remedy, warning: true });
      }
      const parent = parents.findLast((node) => isMap(node) || isSeq(node));
      const rest = /^-?\d+$/.test(source) && /^,(?!\d\d?\.|0[,\]])\d+/.exec(text.slice(range[1], range[1] + 20))?.[0];
      // [0,1] and [0,0.5, 1] are plain lists. [0,01] and [0,5, 1] are not what they seem.
      if (parent?.flow && rest && (/^,0\d/.test(rest) || spacesItsCommas(parent))) {
        diagnostics.add(at(range[0]), {
          message: `Between brackets a comma separates values, so ${quote(source + rest)} is read as two.`,
          remedy: "Write decimals with a point, no thousands separator, and a space after each comma.",
        });
      }
    },
  });
}

/** Whether `value`, with its aliases expanded, is small and shallow enough to check. An alias may hold itself. */
function isBounded(value: unknown): boolean {
  let count = 0;
  const fits = (entry: unknown, depth: number): boolean =>
    ++count <= LIMITS.studyValues &&
    depth <= DEEPEST &&
    (typeof entry !== "object" || entry === null || Object.values(entry).every((inner) => fits(inner, depth + 1)));
  return fits(value, 0);
}

function readYaml(text: string, file: string, diagnostics: Diagnostics): StudyDocument {
  // The parser recurses, and runs out of stack before it counts anything.
  if (/(?:[[{]\s*){100}/.test(text)) refuse({ file }, `The study has over ${DEEPEST} levels.`, "Check its brackets.");
  const lineCounter = new LineCounter();
  const at = (offset: number | undefined) => ({
    file,
    ...(offset !== undefined && { row: lineCounter.linePos(offset).line }),
  });
  const options = { lineCounter, schema: "core", merge: true, uniqueKeys: false, prettyErrors: false } as const;
  const document = parseDocument(text, { ...options, resolveKnownTags: false, logLevel: "error" });
  const errors = [...document.errors, ...document.warnings];
  if (errors.length > 0) {
    // One slip sets off errors on the lines after it, so only the first few help.
    const firstOfLine = errors
      .slice(0, 20)
      .filter((error, i) => i === 0 || at(error.pos[0]).row !== at(errors[i - 1].pos[0]).row);
    throw new InputError(
      firstOfLine.slice(0, 5).map(({ pos, code, message }) => ({
        ...at(pos[0]),
        message: `This is not valid YAML: ${code === "MULTIPLE_DOCS" ? "a second document starts" : message.slice(0, 200)}.`,
        remedy:
          SYNTAX_REMEDIES[code] ??
          "Check the indentation, brackets and quotes, and put text that holds a colon in quotes.",
      })),
    );
  }
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    refuse({ file }, `The YAML aliases cannot be expanded: ${(error as Error).message}.`, "Write the values out.");
  }
  if (!isBounded(value)) {
    refuse(
      { file },
      `The study expands to over ${LIMITS.studyValues} values or ${DEEPEST} levels.`,
      "Shorten its lists, or remove its aliases.",
    );
  }
  reportTraps(document, text, at, diagnostics);
  return {
    value,
    placeOf: (path) => ({ ...at(offsetOf(document, path)), ...(path.length > 0 && { key: keyOf(path) }) }),
  };
}

function countKeys(json: string): number {
  const endOfKey = /"\s*:/g;
  let count = 0;
  while (endOfKey.test(json)) count++;
  return count;
}

/** A stored snapshot may be far too large for the YAML parser. Undefined if the text is not one. */
function readSnapshot(text: string, file: string, diagnostics: Diagnostics): StudyDocument | undefined {
  if (!/^\s*\{/.test(text)) return undefined;
  if (occursOver(text, /[{[]/g, LIMITS.snapshotBlocks) || occursOver(text, /,/g, LIMITS.snapshotValues)) {
    const message = `The file holds over ${LIMITS.snapshotValues} values, or ${LIMITS.snapshotBlocks} lists and blocks.`;
    refuse({ file }, message, "Give a snapshot as it was stored.");
  }
  try {
    const value = JSON.parse(text);
    if (value.kind === undefined) return undefined;
    if (countKeys(text) > countKeys(JSON.stringify(value))) {
      diagnostics.add({ file }, { message: "A key is given twice.", remedy: "Give the snapshot as it was stored." });
    }
    return { value, placeOf: (path) => ({ file, key: keyOf(path) }) };
  } catch {
    return undefined;
  }
}

export function readDocument(bytes: Uint8Array, file: string, diagnostics: Diagnostics): StudyDocument {
  const text = decodeText(bytes, file, diagnostics);
  const snapshot = readSnapshot(text, file, diagnostics);
  if (snapshot) return snapshot;
  if (bytes.length > LIMITS.studyBytes) {
    const message = `The file is over ${describeSize(LIMITS.studyBytes)}, the limit for a study, and is not a whole snapshot.`;
    refuse({ file }, message, "Give a study's YAML file, or a snapshot as it was stored.");
  }
  // YAML pasted from a web page has no-break spaces.
  return readYaml(text.replaceAll("\u00a0", " "), file, diagnostics);
}
