// A fund's `rules` block, as a study and a snapshot hold it.

/** In the order in which they act within a year. */
export const RULE_NAMES = [
  "competitor_rate",
  "target_rate",
  "guaranteed_rate",
  "lapse_rate",
  "unit_linked_lapse_rate",
  "switch_to_unit_linked",
  "switch_to_euro",
  "equity_weight",
  "property_weight",
  "cash_weight",
  "realised_gains",
  "reserve_release",
  "shareholder_support",
] as const;
export type RuleName = (typeof RULE_NAMES)[number];

/** The rules that need `liabilities.unit_linked`. */
export const UNIT_LINKED_RULES = ["unit_linked_lapse_rate", "switch_to_unit_linked", "switch_to_euro"] as const;

/** [x, y] pairs, with x rising. */
export type Knots = readonly (readonly [number, number])[];

/** Each rule is the text of a formula. */
export interface UserRules extends Readonly<Partial<Record<RuleName, string>>> {
  readonly parameters?: Readonly<Record<string, number>>;
  readonly memory?: Readonly<Record<string, { readonly initial: number; readonly next: string }>>;
  readonly tables?: Readonly<Record<string, Knots>>;
  /** A factor on the lapse rules that do not read the structural lapses, through which a plan moves them. */
  readonly lapse_level?: number;
  /** In a study that was rolled forward: the years elapsed, from which `year` goes on, and the last competitor rate. */
  readonly opening?: { readonly year: number; readonly competitor_rate: number };
}

export const RULE_LIMITS = {
  /** Characters in a formula, and brackets, calls or signs within one another. */
  length: 2000,
  depth: 40,
  parameters: 200,
  memories: 32,
  tables: 32,
  knots: 500,
  /** Different terms of zero rates, and the longest. */
  rates: 16,
  term: 150,
  columns: 16,
} as const;

export const movesUnitLinked = (rules: UserRules | undefined): boolean =>
  UNIT_LINKED_RULES.some((name) => rules?.[name] !== undefined);
