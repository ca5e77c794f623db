import { fold } from "../../io/suggest.ts";

const MALE = /^(?:m|h|man|men|males|hommes?|masculin|mann|manner|mannlich)$/;
const FEMALE = /^(?:f|w|woman|women|females|femmes?|feminin|frau|frauen|weiblich)$/;

/** The usual codes in English, French and German. Beside H, an M may be "mujer", and is not read. */
export function decodeSex(cell: string, column: ReadonlySet<string>): "male" | "female" | undefined {
  const code = fold(cell);
  const holds = (letter: string) => column.has(letter) || column.has(letter.toLowerCase());
  if (code === "m" && holds("H") && !holds("F")) return undefined;
  return MALE.test(code) ? "male" : FEMALE.test(code) ? "female" : undefined;
}
