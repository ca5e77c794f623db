// Turns the JSON Schemas into docs/actuary/study-reference.md: a table for each block, and one for each of its named forms.

interface Schema {
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly required?: readonly string[];
  readonly anyOf?: readonly Schema[];
  /** A reference to a block at the top of the study. */
  readonly allOf?: readonly { readonly $ref: string }[];
  readonly items?: Schema | readonly Schema[];
  readonly enum?: readonly string[];
  readonly const?: string;
  readonly not?: object;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly pattern?: string;
  readonly default?: unknown;
}

/** A table, with the words above it. */
interface Part {
  readonly tag: string;
  readonly description?: string;
  readonly rows: readonly string[];
}

const INTRODUCTION = `# Study reference

Every key of a study, from the schema that nestcap checks it against. \`npm run schema\` writes this page.
[The study](study.md) explains the format, and [the glossary](../board/glossary.md) gives the French terms.

A **decimal** may be written as \`0.025\` or as \`2.5%\`. A value outside its range is refused. Within a block that is
optional, a key is required only if the block is given. In \`caps[]\`, the brackets stand for each entry of a list. A block
that several keys share stands once, under the first of them: so the block that maps any table is under \`assets.linkers\`.`;

/** A block of this many plain keys, or fewer, is shown within its parent's table. */
const SMALL = 3;

const unique = <T>(values: readonly T[]) => [...new Set(values)];
const code = (text: string) => `\`${text}\``;
const link = (path: string) => `[${code(path)}](#${path.toLowerCase().replace(/[^\w-]/g, "")})`;
const prose = (text = "") => text.replace(/[|*<]/g, "\\$&");

/** The alternatives that a value may take. */
const formsOf = (schema: Schema): Schema[] =>
  schema.anyOf?.flatMap((form) => formsOf({ description: schema.description, ...form })) ?? [schema];
const entriesOf = (schema: Schema): Schema[] => [schema.items ?? []].flat().flatMap(formsOf);
const keysOf = (block: Schema) => Object.keys(block.properties ?? {}).filter((key) => !block.properties?.[key].not);
const under = (blocks: readonly Schema[], key: string) =>
  blocks.flatMap((block) => (keysOf(block).includes(key) ? [block.properties?.[key] as Schema] : []));

function rangeOf({ minimum = -Infinity, maximum = Infinity }: Schema): string {
  const show = (bound: number) => bound.toLocaleString("en-GB", { maximumFractionDigits: 9 });
  if (maximum >= 1e11) return minimum <= -1e11 ? "" : ` from ${show(minimum)}`;
  return `, ${show(minimum)} to ${show(maximum)}`;
}

function describeValue(form: Schema, path: string): string {
  const { type, items, additionalProperties: entry } = form;
  const either = (forms: Schema[], within: string) =>
    unique(forms.map((one) => describeValue(one, within))).join(" or ");
  if (form.enum ?? form.const)
    return unique((form.enum ?? [form.const as string]).map(String))
      .map(code)
      .join(", ");
  if (form.properties) return link(path);
  if (form.allOf) return link(form.allOf[0].$ref.replace("#/properties/", ""));
  if (Array.isArray(items)) return `pair: ${either(entriesOf(form), `${path}[]`)}`;
  if (items) return `list: ${either(entriesOf(form), `${path}[]`)}`;
  if (typeof entry === "object") return `by name: ${either(formsOf(entry), `${path}.NAME`)}`;
  if (type === "object") return "block";
  if (form.minimum !== undefined && form.minimum === form.maximum) return code(String(form.minimum));
  if (type === "integer") return `whole number${rangeOf(form)}`;
  if (type?.includes("number")) return `${form.pattern?.includes("%") ? "decimal" : "number"}${rangeOf(form)}`;
  return type === "boolean" ? "`true`, `false`" : type === "string" ? "text" : "any";
}

/** A key's default, or when it must be given. */
function needOf(key: string, blocks: readonly Schema[]): string {
  const requiring = blocks.filter((block) => block.required?.includes(key));
  const others = blocks.filter((block) => !requiring.includes(block));
  if (others.length === 0) return "required";
  if (requiring.length === 0) {
    const fallback = under(blocks, key).find((schema) => schema.default !== undefined)?.default;
    const text = JSON.stringify(fallback)?.replaceAll('"', "").replaceAll(",", ", ");
    return text === undefined || text === "{}" || text === "[]" ? "" : code(text);
  }
  const requires = (other: string) => (block: Schema) => block.required?.includes(other);
  const instead = unique(others.flatMap(keysOf)).find(
    (other) => others.every(requires(other)) && !requiring.some((block) => keysOf(block).includes(other)),
  );
  return instead ? `this or ${code(instead)}` : "";
}

/** What tells a form from its siblings, such as `model: hull-white`. */
function tagOf(block: Schema, blocks: readonly Schema[]): string {
  const named = (key: string) => {
    const names = block.properties?.[key].enum;
    const varies = unique(under(blocks, key).map((schema) => String(schema.enum))).length > 1;
    return names && varies && block.required?.includes(key) ? [`${key}: ${names.join(" or ")}`] : [];
  };
  return keysOf(block).flatMap(named).join(", ");
}

class Reference {
  /** By path, in the order of the page. */
  readonly sections = new Map<string, string>();
  /** The first path at which each block, or table, was shown. */
  private readonly shown = new Map<string, string>();

  add(path: string, schemas: readonly Schema[]): void {
    const blocks = schemas.flatMap(formsOf).filter((form) => form.properties);
    const inner = new Map<string, Schema[]>();
    const tags = blocks.map((block) => tagOf(block, blocks));
    const parts = unique(tags).map((tag): Part => {
      const forms = blocks.filter((_, i) => tags[i] === tag);
      const naming = tag.split(", ").map((pair) => pair.split(":")[0]);
      const keys = unique(forms.flatMap(keysOf)).filter((key) => !naming.includes(key));
      const rows = keys.flatMap((key) => this.rows(path, key, key, forms, inner));
      return { tag, description: forms[0].description, rows };
    });
    const description = schemas[0].description ?? blocks[0].description;
    const earlier = (rows: readonly string[]) => {
      const content = rows.join("\n");
      if (!this.shown.has(content)) this.shown.set(content, path);
      return this.shown.get(content) === path ? undefined : this.shown.get(content);
    };
    this.sections.set(path, [prose(description), ...tables(parts, description, earlier)].filter(Boolean).join("\n\n"));
    for (const [within, found] of inner) this.add(within, found);
  }

  /** A key's rows. The blocks that need a section of their own are noted in `inner`. */
  private rows(
    parent: string,
    label: string,
    key: string,
    blocks: readonly Schema[],
    inner: Map<string, Schema[]>,
  ): string[] {
    const schemas = under(blocks, key);
    const forms = schemas.flatMap(formsOf);
    const description = prose(schemas.find((schema) => schema.description)?.description);
    const row = (value: string) => `| ${code(label)} | ${value} | ${needOf(key, blocks)} | ${description} |`;
    const keys = unique(forms.flatMap(keysOf));
    const plain = (form: Schema) => ![form, ...entriesOf(form)].some((part) => part.properties);
    const leaves = keys.every((leaf) => under(forms, leaf).flatMap(formsOf).every(plain));
    if (parent && forms.every((form) => form.properties) && keys.length <= SMALL && leaves)
      return [row("block"), ...keys.flatMap((leaf) => this.rows(parent, `${label}.${leaf}`, leaf, forms, inner))];

    let path = parent ? `${parent}.${label}` : label;
    const content = JSON.stringify(unique(forms.map((form) => JSON.stringify(form.properties ?? form.items))));
    const earlier = parent && !forms.every(plain) ? this.shown.get(content) : undefined;
    this.shown.set(content, earlier ?? path);
    path = earlier ?? path;
    const note = (form: Schema, at: string): void => {
      if (form.properties) inner.set(at, [...(inner.get(at) ?? []), form]);
      for (const entry of entriesOf(form)) note({ description: form.description, ...entry }, `${at}[]`);
      if (typeof form.additionalProperties === "object")
        for (const entry of formsOf(form.additionalProperties)) note(entry, `${at}.NAME`);
    };
    if (!earlier) {
      if (keys.length > 0) inner.set(path, inner.get(path) ?? [{ description: schemas[0].description }]);
      for (const form of forms) note(form, path);
    }
    return [row(unique(forms.map((form) => describeValue(form, path))).join("; or "))];
  }
}

/** The keys that all forms share come first, and once. */
function tables(
  parts: readonly Part[],
  said: string | undefined,
  earlier: (rows: readonly string[]) => string | undefined,
): string[] {
  const table = (rows: readonly string[]) =>
    rows.length > 0 ? ["| Key | Value | Default | Meaning |", "| --- | --- | --- | --- |", ...rows].join("\n") : "";
  if (parts.length === 1) return [table(parts[0].rows)];
  const common = parts[0].rows.filter((row) => parts.every(({ rows }) => rows.includes(row)));
  return [
    common.length > 0 ? `In every form:\n\n${table(common)}` : "",
    ...parts.flatMap(({ tag, description, rows }) => {
      const own = rows.filter((row) => !common.includes(row));
      const same = own.length > 0 && earlier([tag, ...own]);
      return [
        `**${tag ? `With ${code(tag)}` : "By default"}.** ${description === said ? "" : prose(description)}`.trim(),
        same ? `As under ${link(same)}.` : table(own),
      ];
    }),
  ];
}

export function studyReference(study: object, programmeStudy: object): string {
  const reference = new Reference();
  reference.add("", [study]);
  const { programme, ...common } = (programmeStudy as Schema).properties ?? {};
  const note = `A [programme study](programme.md) has this block in place of a fund, beside ${Object.keys(common).map(code).join(", ")}.`;
  reference.add("programme", [{ ...programme, description: `${programme.description}\n\n${note}` }]);
  const heading = (path: string) => (path ? `${path.includes(".") ? "###" : "##"} ${code(path)}` : "## The top level");
  const sections = [...reference.sections].map(([path, text]) => `${heading(path)}\n\n${text}`);
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}
