// The provision for a shortfall of yield (provision pour aléas financiers, PAF), and how far its rule was checked.

/** A study's `management.yield_provision`. */
export interface YieldProvision {
  /** What the reserves are valued again at: a share of the assets' yield, or of the rate of government bonds. */
  readonly discount_rate: "asset_yield" | "government_rate";
  /** The mean years until the reserves are paid. */
  readonly duration: number;
}

/** A figure of the law that a projection rests on. `unchecked`: not read in the text that is in force. */
export interface LegalParameter {
  readonly name: string;
  readonly value: number;
  readonly source: string;
  readonly status: "checked" | "unchecked";
}

const ARTICLE = "article A331-2 of the Code des assurances, repealed in 2016";

export const YIELD_SHARE: LegalParameter = {
  name: "yield_provision_yield_share",
  value: 0.8,
  source: `${ARTICLE}, read in its text of 2006`,
  status: "unchecked",
};

export const GOVERNMENT_SHARE: LegalParameter = {
  name: "yield_provision_government_share",
  value: 0.6,
  source: `${ARTICLE}, from a summary of its last text`,
  status: "unchecked",
};

/** The zero rate of this term stands in for the mean rate of government bonds (TME). */
export const GOVERNMENT_TERM = 10;

export function legalParameters(
  funds: readonly { management: { yield_provision?: YieldProvision } }[],
): LegalParameter[] {
  const rules = funds.flatMap(({ management }) => management.yield_provision ?? []);
  if (rules.length === 0) return [];
  return rules.some((rule) => rule.discount_rate === "government_rate")
    ? [YIELD_SHARE, GOVERNMENT_SHARE]
    : [YIELD_SHARE];
}
