// One year of one path, in enough detail to check it by hand. Amounts are not deflated.

type Figures = Readonly<Record<string, number>>;

export interface ExplainedRule {
  /** Its key under `rules`. */
  readonly rule: string;
  /** By the names that its formula reads. */
  readonly inputs: Figures;
  /** What the formula gave, and what the kernel used once the bounds had acted. Null where the formula failed. */
  readonly value: number | null;
  readonly used: number | null;
  /** A rule of model points is shown for this one. Without it, its figures are means weighted by reserves. */
  readonly model_point?: string;
}

/** Year 0 has only the market and the competitor rate. A year in which a formula failed has only the market and rules. */
export interface ExplainedYear {
  readonly year: number;
  readonly market: Figures;
  readonly rules: readonly ExplainedRule[];
  readonly rates?: Figures;
  /** By cause. */
  readonly benefits?: Figures;
  /** The profit-sharing account, from the year's income to the closing reserve. */
  readonly profit_sharing?: Figures;
  readonly book_assets?: Figures;
  readonly book_liabilities?: Figures;
  /** The model point that is followed. */
  readonly model_point?: Figures;
}
