// The factors that only the real-world year has. Each takes one standard normal, after those of the markets.

import { inverseNormal } from "../../numerics/normal.ts";
import type { CreditModel } from "../credit/credit-model.ts";
import type { Economy } from "../parameters.ts";
import { type Holder, Issuers, type IssuersYear, isNamed, linesOf } from "./issuers.ts";
import {
  CREDIT_STEPS,
  defaultLawOf,
  type EventLaw,
  type LevelLaw,
  movesAtAll,
  NAMED_RISKS,
  type NamedRisk,
  ONE_IN_200,
  type RiskLaws,
  type SpreadVolatility,
  volatilityAt,
} from "./risk-laws.ts";

/** What one outer scenario does to every fund, beyond its markets. */
export interface YearRisks {
  /** Factors, for year 1 and every later year: on structural lapse rates, on savers' q and on annuitants' q. */
  readonly lapse: number;
  readonly mortality: number;
  readonly longevity: number;
  /** The expenses of year t are times expenses·exp(t·expenseInflation). */
  readonly expenses: number;
  readonly expenseInflation: number;
  /** The share of savers who leave as the year starts, and what is added to every q of year 1. */
  readonly massLapse: number;
  readonly excessDeaths: number;
  /** The operational loss, as a share of the euro reserves. */
  readonly operational: number;
  /** Standard normals, high in a bad year. A spread moves by its volatility times its score. */
  readonly spreadScore: number;
  readonly governmentScore: number;
  readonly defaultScore: number;
  /** By foreign currency: the factor on its value. */
  readonly currencies: ReadonlyMap<string, number>;
  readonly issuers?: IssuersYear;
}

/** The factor of the issuers' own luck. No copula joins it to the others. */
export const ISSUERS = "issuers";
/** The term at which a scenario's spread is described, in years. */
const SHOWN_TERM = 5;

const level = (law: LevelLaw | undefined, score: number): number =>
  law ? Math.exp(law.volatility * (score - law.volatility / 2)) : 1;

/** 0 in a year without the event, 1 in one year in 200, and linear in the score. */
function severityOf(law: EventLaw | undefined): (score: number) => number {
  if (!law) return () => 0;
  const onset = -inverseNormal(law.probability);
  return (score) => Math.max(score - onset, 0) / (ONE_IN_200 - onset);
}

const largest = (volatility: SpreadVolatility | undefined): number => Math.max(...[volatility ?? 0].flat());

function isRandom(laws: RiskLaws, name: NamedRisk): boolean {
  if (name === "default") return Boolean(defaultLawOf(laws)?.correlation);
  if (name === "spread") return Object.values(laws.spread?.volatility ?? {}).some(movesAtAll);
  if (name === "government_spread") return movesAtAll(laws[name]?.volatility);
  if (name === "mass_lapse") return Boolean(laws[name]?.share);
  if (name === "catastrophe") return Boolean(laws[name]?.excess_deaths);
  if (name === "operational") return Boolean(laws[name]?.of_reserves);
  return Boolean(laws[name]?.volatility || (name === "expenses" && laws.expenses?.inflation_volatility));
}

export class RealWorldRisks {
  /** The random ones, in the order of their shocks. */
  readonly names: readonly string[];
  private readonly laws: RiskLaws;
  private readonly currencies: readonly string[];
  /** Whether defaults follow the credit model's shock, and so have none of their own. */
  private readonly followsCredit: boolean;
  private readonly severities: readonly ((score: number) => number)[];
  private readonly listIssuers: () => Issuers | undefined;
  private listed?: Issuers;

  constructor(subject: Economy & Holder, credit: CreditModel | undefined) {
    const { real_world: laws, models } = subject;
    const law = defaultLawOf(laws);
    const named = law ? linesOf(subject).filter(isNamed) : [];
    this.laws = laws;
    this.followsCredit = Boolean(credit?.shocks);
    this.currencies = Object.keys(laws.currencies ?? {})
      .filter((name) => laws.currencies?.[name].volatility)
      .sort();
    this.names = [
      ...NAMED_RISKS.filter((name) => isRandom(laws, name) && !(name === "default" && this.followsCredit)),
      ...this.currencies,
      ...(named.length > 0 ? [ISSUERS] : []),
    ];
    this.severities = [laws.mass_lapse, laws.catastrophe, laws.operational].map(severityOf);
    const speed = laws.credit?.migration_speed ?? 1;
    const migration = credit && models.credit && { model: credit, eigenvalues: models.credit.eigenvalues, speed };
    this.listIssuers = () => (law && named.length > 0 ? new Issuers(named, law, migration) : undefined);
  }

  /** Built on first use, since today's balance sheet needs none. */
  get issuers(): Issuers | undefined {
    this.listed ??= this.listIssuers();
    return this.listed;
  }

  /** Whether the year strikes a fund at all. Diversified defaults do even if nothing in them is random. */
  get strikes(): boolean {
    return this.names.length > 0 || defaultLawOf(this.laws) !== undefined;
  }

  /** From the shock of each of `names`, and that of the credit model. */
  yearOf(shocks: readonly number[], creditShock: number): YearRisks {
    const { laws, names } = this;
    const score = (name: string) => shocks[names.indexOf(name)] ?? 0;
    const [massLapse, catastrophe, operational] = this.severities;
    const mortality = level(laws.mortality, score("mortality"));
    const defaultScore = this.followsCredit ? creditShock : score("default");
    return {
      lapse: level(laws.lapse, score("lapse")),
      mortality,
      longevity: laws.longevity ? level(laws.longevity, score("longevity")) : mortality,
      expenses: level(laws.expenses, score("expenses")),
      expenseInflation: (laws.expenses?.inflation_volatility ?? 0) * score("expenses"),
      massLapse: 1 - (1 - (laws.mass_lapse?.share ?? 0)) ** massLapse(score("mass_lapse")),
      excessDeaths: (laws.catastrophe?.excess_deaths ?? 0) * catastrophe(score("catastrophe")),
      operational: (laws.operational?.of_reserves ?? 0) * operational(score("operational")),
      spreadScore: score("spread"),
      governmentScore: score("government_spread"),
      defaultScore,
      currencies: new Map(this.currencies.map((name) => [name, level(laws.currencies?.[name], score(name))])),
      issuers: this.issuers?.draw(defaultScore, score(ISSUERS)),
    };
  }

  /** One figure for each of `names`, in their order. Own funds are a continuous function of these. */
  describe(year: YearRisks): Record<string, number> {
    return Object.fromEntries(this.names.map((name) => this.figureOf(name, year)));
  }

  private figureOf(name: string, year: YearRisks): [string, number] {
    const shown = (volatility?: SpreadVolatility) => volatilityAt(volatility, SHOWN_TERM) || largest(volatility);
    switch (name) {
      case "spread": {
        const byStep = this.laws.spread?.volatility ?? {};
        const step = CREDIT_STEPS.reduce((most, next) => (shown(byStep[next]) > shown(byStep[most]) ? next : most));
        return [`spread_step_${step}`, shown(byStep[step]) * year.spreadScore];
      }
      case "government_spread":
        return [name, shown(this.laws.government_spread?.volatility) * year.governmentScore];
      case "default":
        return ["default_score", year.defaultScore];
      case "lapse":
      case "mortality":
      case "longevity":
        return [`${name}_factor`, year[name]];
      case "expenses":
        return ["expense_factor", year.expenses * Math.exp(year.expenseInflation)];
      case "mass_lapse":
        return ["mass_lapse_rate", year.massLapse];
      case "catastrophe":
        return ["excess_death_rate", year.excessDeaths];
      case "operational":
        return ["operational_loss_rate", year.operational];
      case ISSUERS:
        return ["issuer_loss_rate", year.issuers?.loss ?? 0];
      default:
        return [`${name}_return`, (year.currencies.get(name) ?? 1) - 1];
    }
  }
}
