// All that users' programs may depend on, as flat lists of names.

import { readFileSync } from "node:fs";
import { program } from "../../cli/program.ts";
import { synthesize } from "../aws/support/template.ts";

const json = (file) => JSON.parse(readFileSync(file, "utf8"));
const sorted = (names) => [...new Set(names)].sort();

/** Each command, argument and flag, as `nestcap run --seed <>`. */
function flagsOf(command, above = "") {
  const name = `${above}${command.name()}`;
  return [
    name,
    ...command.registeredArguments.map((_, position) => `${name} argument ${position + 1}`),
    ...command.options.map(({ long, required }) => `${name} ${long}${required ? " <>" : ""}`),
    ...command.commands.flatMap((below) => flagsOf(below, `${name} `)),
  ];
}

/** Each key that a JSON Schema allows, and each word that a key may be, as `tax.corporate_rate` or `format=1`. */
function schemaKeys(schema, root, path) {
  if (typeof schema !== "object") return [];
  const target = schema.$ref
    ?.split("/")
    .slice(1)
    .reduce((node, name) => node[name], root);
  const forms = [target ?? [], schema.anyOf ?? [], schema.oneOf ?? [], schema.allOf ?? []].flat();
  return [
    path,
    ...[schema.enum ?? [], schema.const ?? []].flat().map((word) => `${path}=${word}`),
    ...forms.flatMap((form) => schemaKeys(form, root, path)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, value]) => schemaKeys(value, root, `${path}.${key}`)),
    ...schemaKeys(schema.additionalProperties, root, `${path}.*`),
    ...schemaKeys(schema.items, root, `${path}[]`),
  ];
}

/** Each route, with its parameters and the keys of its request and of its replies. */
function routesOf(api) {
  return Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) => {
      const route = `${method.toUpperCase()} ${path}`;
      const keys = (part, body) => schemaKeys(body?.content?.["application/json"]?.schema, api, `${route} ${part}`);
      return [
        route,
        ...parameters.map(({ name }) => `${route} parameter ${name}`),
        ...keys("request", requestBody),
        ...Object.entries(responses).flatMap(([status, reply]) => keys(status, reply)),
      ];
    }),
  );
}

/** The names that a declaration file exports, types included. */
function exportedNames(file) {
  const text = readFileSync(file, "utf8");
  const lists = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
    list.match(/\w+(?=\s*(,|$))/g),
  );
  return [...lists, ...[...text.matchAll(/^export (?:declare )?(?:async )?\w+ (\w+)/gm)].map(([, name]) => name)];
}

/** A resource that holds data is replaced, and so emptied, when its logical id changes. */
function dataResources() {
  const template = synthesize();
  template.remove();
  return ["S3::Bucket", "DynamoDB::Table", "KMS::Key"].flatMap((type) => template.all(type).map(({ id }) => id));
}

export function surface() {
  const { exports } = json("package.json");
  const keysOf = (name) => {
    const schema = json(`schema/${name}.schema.json`);
    return schemaKeys(schema, schema, name);
  };
  return {
    flags: sorted(flagsOf(program())),
    study_keys: sorted([...keysOf("study"), ...keysOf("programme")]),
    exports: sorted(
      Object.entries(exports).flatMap(([entry, { types }]) => [
        entry,
        ...(types ? exportedNames(types).map((name) => `${entry} ${name}`) : []),
      ]),
    ),
    routes: sorted(routesOf(json("schema/openapi.json"))),
    data_resources: sorted(dataResources()),
  };
}
