// Turns the text of a formula into a tree. A formula is data: nothing here, or later, runs it as JavaScript.

import { RULE_LIMITS } from "./keys.ts";

/** `at` is the column, from 1, of the number, name or operator. An operator is a call: its name is its sign. */
export type Syntax = { readonly at: number } & (
  | { readonly kind: "number"; readonly value: number; readonly percent: boolean }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Syntax[] }
);

/** What is wrong with a formula, and at which column. */
export class FormulaError extends Error {
  readonly at: number;
  readonly remedy: string;

  constructor(at: number, message: string, remedy: string) {
    super(message);
    this.at = at;
    this.remedy = remedy;
  }
}

export const NAME = /^\p{L}[\p{L}\d_]*$/u;
const TOKEN = /((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)( ?%)?|(\p{L}[\p{L}\d_]*)|(<=|>=|==|!=|<>|[-+*/^(),<>=])/uy;
const SPELLINGS = new Map([
  ["==", "="],
  ["<>", "!="],
]);
const COMPARISONS = ["<", "<=", ">", ">=", "=", "!="];
const WORDS = ["and", "or", "not"];
const HINTS = new Map([
  [";", "Separate arguments with commas, and write decimals with a point."],
  ["%", "Write % straight after a number, as in 2%."],
  ["&", "Write and."],
  ["|", "Write or."],
  ["!", "Write not, or != to compare."],
  ["−", "Write the minus sign as -."],
  ["×", "Write *."],
]);

/** `sign` is an operator, a bracket or a comma, and empty at the end. A number or a name is a `leaf`. */
interface Token {
  readonly at: number;
  readonly text: string;
  readonly sign?: string;
  readonly leaf?: Syntax;
}

function numberAt(at: number, digits: string, percent: boolean): Syntax {
  // Moving the exponent makes 0.7% the very number that 0.007 is.
  const [mantissa, exponent = "0"] = digits.toLowerCase().split("e");
  const value = Number(`${mantissa}e${Number(exponent) - (percent ? 2 : 0)}`);
  if (!Number.isFinite(value)) throw new FormulaError(at, "The number is too large.", "Give a smaller one.");
  return { kind: "number", at, value, percent };
}

function tokenise(formula: string): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < formula.length; ) {
    if (/\s/.test(formula[index])) {
      index++;
      continue;
    }
    const at = index + 1;
    TOKEN.lastIndex = index;
    const found = TOKEN.exec(formula);
    if (!found) {
      const character = String.fromCodePoint(formula.codePointAt(index) ?? 0);
      const remedy = HINTS.get(character) ?? "Use numbers, names, + - * / ^, comparisons and round brackets.";
      throw new FormulaError(at, `${JSON.stringify(character)} has no meaning here.`, remedy);
    }
    const [text, digits, percent, name] = found;
    if (digits) tokens.push({ at, text, leaf: numberAt(at, digits, percent !== undefined) });
    else if (name && !WORDS.includes(name)) tokens.push({ at, text, leaf: { kind: "name", at, name } });
    else tokens.push({ at, text, sign: SPELLINGS.get(text) ?? text });
    index += text.length;
  }
  return [...tokens, { at: formula.length + 1, text: "", sign: "" }];
}

/** From the loosest to the tightest: or, and, not, comparisons, + −, × ÷, a sign, ^. */
class Parser {
  private readonly tokens: readonly Token[];
  private next = 0;
  private depth = 0;

  constructor(formula: string) {
    this.tokens = tokenise(formula);
  }

  whole(): Syntax {
    const tree = this.or();
    if (!this.take("")) this.unexpected("an operator");
    return tree;
  }

  private take(...signs: string[]): Token | undefined {
    const token = this.tokens[this.next];
    if (token.sign === undefined || !signs.includes(token.sign)) return undefined;
    this.next++;
    return token;
  }

  private unexpected(wanted: string): never {
    const { at, text, sign } = this.tokens[this.next];
    if (sign === "") throw new FormulaError(at, "The formula ends too soon.", `Add ${wanted}.`);
    const remedy =
      sign === "," && /\d$/.test(this.tokens[this.next - 1]?.text ?? "")
        ? "Write decimals with a point."
        : `Put ${wanted} there.`;
    throw new FormulaError(at, `${JSON.stringify(text)} is not expected.`, remedy);
  }

  private nested(parse: () => Syntax): Syntax {
    if (++this.depth > RULE_LIMITS.depth) {
      const message = `The formula is nested more than ${RULE_LIMITS.depth} deep.`;
      throw new FormulaError(this.tokens[this.next].at, message, "Use a table in place of a long chain of ifs.");
    }
    const tree = parse();
    this.depth--;
    return tree;
  }

  private leftwards(signs: string[], operand: () => Syntax): Syntax {
    let tree = operand();
    for (let token = this.take(...signs); token; token = this.take(...signs)) tree = apply(token, tree, operand());
    return tree;
  }

  private or(): Syntax {
    return this.leftwards(["or"], () => this.leftwards(["and"], () => this.not()));
  }

  private not(): Syntax {
    const token = this.take("not");
    if (!token) return this.comparison();
    const negated = this.nested(() => this.not());
    return apply(token, negated);
  }

  private comparison(): Syntax {
    const left = this.sum();
    const token = this.take(...COMPARISONS);
    if (!token) return left;
    const tree = apply(token, left, this.sum());
    const again = this.take(...COMPARISONS);
    if (again) throw new FormulaError(again.at, "Comparisons cannot be chained.", "Write a < b and b < c.");
    return tree;
  }

  private sum(): Syntax {
    return this.leftwards(["+", "-"], () => this.leftwards(["*", "/"], () => this.signed()));
  }

  private signed(): Syntax {
    const token = this.take("-", "+");
    if (!token) return this.power();
    const operand = this.nested(() => this.signed());
    return token.sign === "+" ? operand : { kind: "call", at: token.at, name: "-", args: [operand] };
  }

  private power(): Syntax {
    const base = this.atom();
    const token = this.take("^");
    if (!token) return base;
    const exponent = this.nested(() => this.signed());
    return apply(token, base, exponent);
  }

  private atom(): Syntax {
    if (this.take("(")) {
      const inner = this.nested(() => this.or());
      if (!this.take(")")) this.unexpected("an operator or a closing bracket");
      return inner;
    }
    const { leaf } = this.tokens[this.next];
    if (!leaf) this.unexpected("a number, a name or an opening bracket");
    this.next++;
    if (leaf.kind !== "name" || !this.take("(")) return leaf;
    const args: Syntax[] = [];
    do args.push(this.nested(() => this.or()));
    while (this.take(","));
    if (!this.take(")")) this.unexpected("an operator, a comma or a closing bracket");
    return { ...leaf, kind: "call", args };
  }
}

const apply = ({ at, sign = "" }: Token, ...args: Syntax[]): Syntax => ({ kind: "call", at, name: sign, args });

/** Throws a `FormulaError` if the text is not a formula. Its names are not looked at. */
export function parseFormula(formula: string): Syntax {
  if (formula.length > RULE_LIMITS.length) {
    const message = `The formula has ${formula.length} characters, and the limit is ${RULE_LIMITS.length}.`;
    throw new FormulaError(RULE_LIMITS.length + 1, message, "Move its numbers to parameters or tables.");
  }
  return new Parser(formula).whole();
}

/** The names that a tree reads, in the order of the text. Those of functions and tables are left out. */
export function namesIn(tree: Syntax): Extract<Syntax, { kind: "name" }>[] {
  return tree.kind === "name" ? [tree] : tree.kind === "call" ? tree.args.flatMap(namesIn) : [];
}
