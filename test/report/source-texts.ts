// Finds in the source every text that can become a warning or a calibration's flag, by following values back from
// the places that emit one. A part that is worked out when the program runs is written HOLE.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseAst } from "vitest/node";

export const HOLE = "§";
const MOST_VARIANTS = 64;

/** What holds, gives or takes such texts, by its name. */
const EMITS = /^(?:\w*[wW]arn(?:ings?)?|flags?|\w+Flags?|caveats|notices|slips)$/;
const PASSED_ON = ["filter", "slice", "toSorted", "sort", "flat", "at", "find", "trim", "replace", "values"];

const isFunction = (node) => /Function/.test(node?.type);
const nameOf = (node) => node?.name ?? node?.property?.name ?? node?.value;

function parsed(file) {
  const root = parseAst(readFileSync(file, "utf8"), { lang: "ts" });
  const nodes = [];
  const visit = (node, parent) => {
    if (Array.isArray(node)) for (const item of node) visit(item, parent);
    if (typeof node?.type !== "string") return;
    for (const key in node) if (typeof node[key] === "object") visit(node[key], node);
    nodes.push(Object.assign(node, { parent, file }));
  };
  visit(root);
  return { root, nodes };
}

const files = new Map();
const fileOf = (path) => files.get(path) ?? files.set(path, parsed(path)).get(path);

function declaredIn(statements, name) {
  for (const outer of statements) {
    const statement = outer.declaration ?? outer;
    if (statement.id?.name === name && isFunction(statement)) return [statement];
    if (statement.type === "ImportDeclaration" && /^\..*(?<!generated)\.ts$/.test(statement.source.value)) {
      const imported = statement.specifiers.find(({ local }) => local.name === name)?.imported;
      const from = join(dirname(statement.file), statement.source.value);
      if (imported) return declaredIn(fileOf(from).root.body, imported.name) ?? [];
    }
    for (const { id, init } of statement.declarations ?? []) {
      if (id.name === name) return init ? [init] : [];
      const place = id.elements?.findIndex((element) => element?.name === name) ?? -1;
      if (place >= 0) return init ? valuesOf(init).flatMap((list) => list.elements?.[place] ?? []) : [];
      const taken = id.properties?.find(({ value }) => value?.name === name);
      if (taken) return init ? propertyOf(init, nameOf(taken.key)) : [];
    }
  }
}

/** What a function's callers in its own file give it. */
function argumentsOf(fn, place) {
  if (place === 0 && /^(map|flatMap|forEach)$/.test(fn.parent.callee?.property?.name))
    return itemsOf(fn.parent.callee.object);
  const name = nameOf(fn.id ?? fn.parent.id ?? fn.parent.key);
  const mapped = fileOf(fn.file).nodes.filter(
    (node) => node.callee?.property?.name === "map" && node.arguments[0].name === name,
  );
  if (name && place === 0 && mapped.length > 0) return mapped.flatMap(({ callee }) => itemsOf(callee.object));
  const calls = fileOf(fn.file).nodes.filter((node) => node.type === "CallExpression" && nameOf(node.callee) === name);
  return [
    ...(name ? calls.flatMap((call) => call.arguments[place] ?? []) : []),
    ...[fn.params[place].right ?? []].flat(),
  ];
}

const pushedOn = ({ file, start, end }, name) =>
  fileOf(file)
    .nodes.filter(({ callee }) => callee?.property?.name === "push" && callee.object.name === name)
    .flatMap((call) => (call.start >= start && call.end <= end ? call.arguments : []));

const assignedTo = ({ file, property }) =>
  fileOf(file).nodes.flatMap(({ operator, left, right }) =>
    operator === "=" && left.property?.name === property.name ? right : [],
  );

const itemsOf = (list) =>
  valuesOf(list).flatMap((value) =>
    value.elements ? once(value, () => value.elements.filter(Boolean).flatMap(itemsOf)) : value,
  );

function definitionsOf({ name, parent }) {
  for (let scope = parent; scope; scope = scope.parent) {
    const place = scope.params?.findIndex?.((one) => (one.left ?? one).name === name) ?? -1;
    if (place >= 0) return argumentsOf(scope, place);
    if (scope.type === "ForOfStatement" && scope.left.declarations?.[0].id.name === name) return itemsOf(scope.right);
    const found = Array.isArray(scope.body) && declaredIn(scope.body, name);
    if (found) return [...found, ...pushedOn(scope, name)];
  }
  return [];
}

function returnsOf(fn) {
  if (!fn.body) return [];
  if (fn.body.type !== "BlockStatement") return [fn.body];
  const owner = (node) => (isFunction(node) ? node : owner(node.parent));
  return fileOf(fn.file).nodes.flatMap((node) =>
    node.type === "ReturnStatement" && node.argument && owner(node) === fn ? node.argument : [],
  );
}

const followed = new Set();

/** Runs `follow`, unless the node is already being followed. */
function once(node, follow) {
  if (followed.has(node)) return [];
  followed.add(node);
  const found = follow();
  followed.delete(node);
  return found;
}

/** The literals, lists, objects and functions that an expression may give. Any other expression stands for itself. */
function valuesOf(node) {
  const through = (next) => once(node, () => (next().length > 0 ? next().flatMap(valuesOf) : [node]));
  const by = (next) => {
    let found;
    return through(() => (found ??= next()));
  };
  if (/^(TS|Parenthesized|Chain)/.test(node.type) && node.expression) return valuesOf(node.expression);
  switch (node.type) {
    case "SpreadElement":
    case "AwaitExpression":
      return valuesOf(node.argument);
    case "ConditionalExpression":
      return by(() => [node.consequent, node.alternate]);
    case "LogicalExpression":
      return by(() => (node.operator === "&&" ? [node.right] : [node.left, node.right]));
    case "Identifier":
      return by(() => definitionsOf(node));
    case "MemberExpression":
      if (node.object.type === "ThisExpression") return by(() => assignedTo(node));
      return by(() => propertyOf(node.object, node.computed ? undefined : node.property.name));
    case "NewExpression":
      return by(() => node.arguments);
    case "CallExpression": {
      const method = node.callee.property?.name;
      if (PASSED_ON.includes(method)) return valuesOf(node.callee.object);
      if (method === "join") return by(() => itemsOf(node.callee.object));
      const called = /^(map|flatMap)$/.test(method) ? node.arguments[0] : node.callee;
      return by(() => valuesOf(called).filter(isFunction).flatMap(returnsOf));
    }
    default:
      return [node];
  }
}

/** An object's values under a key. With no key: all of them, or all the items of a list. */
const propertyOf = (object, key) =>
  valuesOf(object).flatMap((value) => [
    ...(key === undefined ? (value.elements ?? []).filter(Boolean) : []),
    ...(value.properties ?? []).flatMap((one) => {
      if (one.argument) return once(one, () => propertyOf(one.argument, key));
      return key === undefined || nameOf(one.key) === key ? one.value : [];
    }),
  ]);

const isText = (node) =>
  typeof node.value === "string" || node.type === "TemplateLiteral" || (node.operator === "+" && node.left);

/** The ways in which a part of a text may read. Formatted figures and keys count as holes. */
function partsOf(node) {
  const formats = /(format|quantity|diagnostics|suggest)\.ts$/;
  const readings = valuesOf(node).flatMap((value) =>
    isText(value) && !(formats.test(value.file) && value.file !== node.file)
      ? once(value, () => readingsOf(value))
      : HOLE,
  );
  return [...new Set(readings.length > 0 ? readings : HOLE)];
}

function readingsOf(node) {
  if (typeof node.value === "string") return [node.value];
  const parts = node.quasis
    ? node.quasis.flatMap(({ value }, i) => [
        [value.cooked],
        ...(node.expressions[i] ? [partsOf(node.expressions[i])] : []),
      ])
    : [partsOf(node.left), partsOf(node.right)];
  if (!node.quasis && !parts.flat().some((part) => /[a-z]/i.test(part))) return [HOLE];
  // Every way of each part is taken, but not every combination of them.
  const count = Math.min(Math.max(...parts.map(({ length }) => length)), MOST_VARIANTS);
  return Array.from({ length: count }, (_, i) => parts.map((ways) => ways[i % ways.length]).join(""));
}

function textsOf(node) {
  return valuesOf(node).flatMap((value) =>
    once(value, () => {
      if (value.elements) return value.elements.filter(Boolean).flatMap(textsOf);
      if (value.properties) return ["message", "remedy"].flatMap((key) => propertyOf(value, key)).flatMap(textsOf);
      if (isFunction(value)) return returnsOf(value).flatMap(textsOf);
      return isText(value) ? readingsOf(value).map((text) => ({ text, file: value.file })) : [];
    }),
  );
}

/** The expressions through which this node emits a warning, if it does. */
function emitted(node) {
  const marksFault = (one) =>
    nameOf(one.key) === "warning" || (one.argument && propertyOf(one.argument, "warning").length > 0);
  if (node.type === "ObjectExpression" && node.properties.some(marksFault)) return [node];
  if (node.type === "Property" && node.parent.type === "ObjectExpression" && EMITS.test(nameOf(node.key)))
    return [node.value];
  // Why a quote is left out, or a model is not fitted.
  const explains = /^shared\/(scenarios|study\/(quotes|inflation|history))/.test(node.file);
  if (explains && node.type === "Property" && nameOf(node.key) === "reason") return [node.value];
  if (explains && node.type === "FunctionDeclaration" && node.id.name === "targetOf") return [node];
  if (node.type === "VariableDeclarator" && node.init && EMITS.test(node.id.name)) return [node.init];
  if (node.type === "FunctionDeclaration" && EMITS.test(node.id.name)) return [node];
  const adds = node.type === "CallExpression" && /^(add|push|unshift)$/.test(node.callee.property?.name);
  if (adds && EMITS.test(nameOf(node.callee.object))) return node.arguments;
  return node.type === "CallExpression" && /^(warn|flag)$/.test(node.callee.property?.name) ? node.arguments : [];
}

/** All but what shows a result, where a warning is read and never made. */
const SOURCES = readdirSync("shared", { recursive: true, encoding: "utf8" })
  .map((name) => join("shared", name))
  .filter(
    (path) =>
      path.endsWith(".ts") &&
      !/wording|view\.ts|first-page|sections\/|board\/|html\/|generated|ranked-|failures\.ts/.test(path),
  );

/** Each text once, with the file that holds it. */
export function warningTexts(paths = SOURCES) {
  const found = paths
    .filter((path) => /warn|flag|caveats|notices|slips|reason/i.test(readFileSync(path, "utf8")))
    .flatMap((path) => fileOf(path).nodes.flatMap(emitted).flatMap(textsOf));
  return [...new Map(found.map((one) => [one.text, one])).values()].filter(({ text }) => /[a-z] [a-z§]/i.test(text));
}
