// Rules that the cells of the templates must obey, within one template and between them.

/** Undefined where the template has no such figure. */
export type CellAt = (template: string, row: string, column: string) => number | undefined;

/** A side is a template, a column, and the rows that are added. */
const RULES = [
  "S.02.01 C0010 R0500 = S.02.01 C0010 R0900+R1000",
  "S.02.01 C0010 R0600+R0690 = S.12.01 C0150 R0200",
  "S.02.01 C0010 R0600+R0690 = S.22.01 C0010 R0010",
  "S.02.01 C0010 R1000 = S.23.01 C0060 R0700",
  "S.02.01 C0010 R0850 = S.23.01 C0010 R0140",
  "S.23.01 C0010 R0290 = S.23.01 C0010 R0010+R0070+R0130+R0140+R0160",
  "S.23.01 C0010 R0540 = S.22.01 C0010 R0050",
  "S.23.01 C0010 R0580 = S.25.01 C0100 R0220",
  "S.23.01 C0010 R0600 = S.28.01 C0070 R0400",
  "S.25.01 C0040 R0010 = S.26.01 C0080 R0100+R0200+R0300+R0400+R0500+R0600+R0700",
  "S.25.01 C0040 R0020 = S.26.02 C0080 R0400",
  "S.25.01 C0040 R0030 = S.26.03 C0080 R0100+R0200+R0300+R0400+R0500+R0600+R0700+R0800",
  "S.25.01 C0100 R0130 = S.26.06 C0020 R0340",
  "S.25.01 C0100 R0200 = S.25.01 C0040 R0100 and S.25.01 C0100 R0130+R0140+R0150",
  "S.12.01 C0150 R0030 = S.28.01 C0050 R0210+R0220+R0230",
  "S.12.01 C0150 R0030 = S.26.06 C0020 R0100",
];

/** The rules whose templates are there. They hold to a billionth of `size`. */
export function templateChecks(at: CellAt, has: (template: string) => boolean, size: number) {
  return RULES.flatMap((rule) => {
    const sides = rule.split(" = ").map((side) => side.split(" and ").map((term) => term.split(" ")));
    if (!sides.flat().every(([template]) => has(template))) return [];
    const [left, right] = sides.map((terms) =>
      terms
        .flatMap(([template, column, rows]) => rows.split("+").map((row) => at(template, row, column) ?? 0))
        .reduce((all, one) => all + one),
    );
    return { rule: rule.replace(" and ", " + "), left, right, agree: Math.abs(left - right) <= 1e-9 * Math.abs(size) };
  });
}
