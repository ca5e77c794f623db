/** A code without its case, accents or leading zeros. Signs stay: BBB- is not BBB. */
export function looseCode(code: string | number | boolean): string {
  const plain = String(code).trim().normalize("NFKD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").replaceAll("’", "'");
  return plain.toLowerCase().replace(/^0+(?=\d+$)/, "");
}

/** The code that a cell holds: the very same, or else the only one that differs in spelling alone. */
export function codeFinder(codes: readonly string[]): (cell: string) => string | undefined {
  const found = new Map<string, string | undefined>(codes.map((code) => [code, code]));
  return (cell) => {
    if (!found.has(cell)) {
      const alike = codes.filter((code) => looseCode(code) === looseCode(cell));
      found.set(cell, alike.length === 1 ? alike[0] : undefined);
    }
    return found.get(cell);
  };
}
