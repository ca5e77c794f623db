export type DecimalMark = "point" | "comma";

/** A written number, read with each decimal mark under which it is well formed. `1,234` has both readings. */
export interface Spelling {
  readonly point?: number;
  readonly comma?: number;
  readonly unit?: "%" | "€";
}

const LONGEST = 64;
const INTEGER = /^-?\d{1,15}$/;
const PLAIN_DECIMAL = /^-?(?![1-9]\d{0,2}[.,]\d{3}$)\d+[.,]\d+$/;
const SIGNED = /^([+-]?) ?([\d.,' ]*\d[.,]?)(?:e([+-]?\d{1,3}))?$/i;
const DIGITS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};

/** Reads `1234.5`, `1 234,5`, `1.234,5 €`, `3,9 %`, `(12)` and `1E-3`. Anything else has no reading. */
export function spell(text: string): Spelling {
  if (INTEGER.test(text)) return { point: Number(text) + 0, comma: Number(text) + 0 };
  if (text.length > LONGEST) return {};
  // Nearly every cell takes this short cut.
  if (PLAIN_DECIMAL.test(text)) {
    return text.includes(".") ? { point: Number(text) + 0 } : { comma: Number(text.replace(",", ".")) + 0 };
  }
  const tidy = text.replace(/[\s_]/g, " ").replace(/[−–]/g, "-").replace(/’/g, "'").replace(/EUR/i, "€").trim();
  // Accounts put a loss in brackets or its sign last, and show 0 € as a dash.
  const signed = tidy
    .replace(/^- *€$|^€ *-$/, "0€")
    .replace(/^\((.*)\)( *€)?$/, "-$1$2")
    .replace(/^(\d.*\d)-$/, "-$1");
  const unit = signed.endsWith("%") ? "%" : /^-?€|€$/.test(signed) ? "€" : undefined;
  const match = SIGNED.exec(unit ? signed.replace(/ *[%€]$|(?<=^-?)€ */, "") : signed);
  if (!match) return {};
  const [, sign, digits, exponent = "0"] = match;
  const read = (mark: DecimalMark) => {
    const parts = DIGITS[mark].exec(digits);
    if (!parts) return undefined;
    // Moving the exponent, unlike dividing by 100, makes 3.9% the very same double as 0.039. Adding 0 clears −0.
    const power = Number(exponent) - (unit === "%" ? 2 : 0);
    return Number(`${sign}0${parts[1].replace(/\D/g, "")}.${parts[3] ?? ""}e${power}`) + 0;
  };
  return { point: read("point"), comma: read("comma"), unit };
}

/** The decimal mark that a number proves its writer to use. */
export function markShown({ point, comma }: Spelling): DecimalMark | undefined {
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? "comma" : "point";
}

/** Moving the exponent makes 3.9 percent the very same double as 0.039. */
export function shifted(value: number, power: number): number {
  if (power === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + power}`);
}
