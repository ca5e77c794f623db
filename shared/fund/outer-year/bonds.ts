import { SharedArray } from "../../numerics/workspace.ts";
import {
  bearsCredit,
  chanceUnder,
  DEFAULTED,
  type Issuers,
  type IssuersYear,
  isNamed,
  issuerKey,
  stepOf,
  thresholdOf,
} from "../../scenarios/real-world/issuers.ts";
import { defaultLawOf, type SpreadVolatility, volatilityAt } from "../../scenarios/real-world/risk-laws.ts";
import type { YearRisks } from "../../scenarios/real-world/risks.ts";
import { BondPricer, type GridBond } from "../bond-lines.ts";
import type { SingleFund } from "../company.ts";
import type { Bond } from "../fund.ts";
import type { Projection } from "../kernel/projection.ts";
import { couponsOf } from "../load-bonds.ts";
import { massLapse } from "../mass-lapse.ts";
import { isFloater } from "../other-assets.ts";
import type { Runtime } from "../runtime.ts";

/** Amounts by date: all that is paid, and the nominal and book value of what is redeemed then. */
type Schedule = Readonly<Record<"flows" | "nominal" | "book", Float64Array>>;

/** The bonds of one credit step, or of governments. */
interface SpreadClass {
  readonly volatility?: SpreadVolatility;
  readonly isGovernment: boolean;
  /** By date: the factor that the year's move of the spread puts on a flow. */
  readonly factors: Float64Array;
}

/** Lines with no rating that every scenario treats alike. */
interface Group extends Schedule {
  readonly spread: SpreadClass;
  readonly currency: string;
  /** The share of the flows that the year's defaults leave. */
  readonly left: (year: YearRisks) => number;
  last: number;
}

interface RatedPiece extends Omit<GridBond["pieces"][number], "flows"> {
  /** Its place among the rated pieces, as they were loaded. */
  readonly line: number;
  readonly rating: number;
  readonly currency: string;
  readonly coupons: Float64Array;
  readonly outcome?: (year: IssuersYear) => number;
}

const schedule = (dates: number): Schedule => ({
  flows: new Float64Array(dates),
  nominal: new Float64Array(dates),
  book: new Float64Array(dates),
});

/**
 * Spreads, defaults and currencies, on the bonds held today. A spread that moves by Δ at the year's end scales a flow
 * due τ years later by e^(−Δτ), as the line's adjustment spread does. A default leaves the recovered share of every
 * flow, and the rest of the book value is written off in the year. A currency scales the flows and the nominal.
 */
export class BondStrike {
  private readonly runtime: Runtime;
  private readonly projection: Projection;
  private readonly classes = new Map<string, SpreadClass>();
  private readonly groups = new Map<string, Group>();
  private readonly rated: RatedPiece[] = [];
  private readonly change: Schedule;
  private readonly longest: number;

  constructor(runtime: Runtime, projection: Projection, opening: SingleFund, issuers: Issuers | undefined) {
    const { spread, government_spread, currencies } = opening.real_world;
    const struck = spread || government_spread || currencies || defaultLawOf(opening.real_world);
    const fund = massLapse(opening)?.remaining ?? opening;
    const bonds = struck ? fund.assets.bonds.filter((bond) => !isFloater(bond)) : [];
    this.runtime = runtime;
    this.projection = projection;
    this.longest = bonds.reduce((most, bond) => Math.max(most, Math.ceil(bond.term)), 0);
    this.change = schedule(this.longest + 2);

    const pricer = new BondPricer(fund, fund);
    let line = 0;
    for (const bond of bonds) {
      const outcome = isNamed(bond) ? issuers?.outcomeOf(bond) : undefined;
      const currency = bond.currency !== undefined && currencies?.[bond.currency] ? bond.currency : "";
      for (const piece of pricer.onGrid(bond).pieces) {
        if (bond.rating === undefined) {
          add(this.groupOf(fund, bond, currency, outcome), piece);
          continue;
        }
        if (outcome || currency) {
          const rating = fund.models.credit?.ratings.indexOf(bond.rating) ?? 0;
          const coupons = SharedArray.of(runtime, couponsOf(piece)).handle;
          this.rated.push({ ...piece, line, rating, currency, coupons, outcome });
        }
        line++;
      }
    }
  }

  apply(year: YearRisks): void {
    const { kernel } = this.runtime;
    for (const { line, rating, term, nominal, bookValue, coupons, currency, outcome } of this.rated) {
      const to = year.issuers && outcome?.(year.issuers);
      const gain = (year.currencies.get(currency) ?? 1) - 1;
      const drawn = to !== undefined;
      kernel.moveRatedBond(this.projection, line, rating, term, nominal, bookValue, coupons, drawn, to ?? 0, gain);
    }
    if (this.groups.size === 0) return;

    const { flows, nominal, book } = this.changesIn(year);
    let last = this.longest;
    while (last > 0 && flows[last] === 0 && nominal[last] === 0 && book[last] === 0) last--;
    // The kernel pays a pool's coupon every year up to its term, so a coupon is the difference of two years' payments.
    for (let term = 1; term <= last; term++) {
      const coupon = flows[term] - nominal[term] - (flows[term + 1] - nominal[term + 1]);
      kernel.changeBonds(this.projection, term, nominal[term], coupon, book[term]);
    }
  }

  private changesIn(year: YearRisks): Schedule {
    const { change, longest } = this;
    for (const amounts of Object.values(change)) amounts.fill(0);
    for (const { volatility, isGovernment, factors } of this.classes.values()) {
      const score = isGovernment ? year.governmentScore : year.spreadScore;
      for (let term = 1; term < longest; term++)
        factors[term + 1] = Math.exp(-volatilityAt(volatility, term) * score * term);
    }
    for (const group of this.groups.values()) {
      const left = group.left(year);
      const scale = left * (year.currencies.get(group.currency) ?? 1);
      for (let date = 1; date <= group.last; date++) {
        change.flows[date] += group.flows[date] * (scale * group.spread.factors[date] - 1);
        change.nominal[date] += group.nominal[date] * (scale - 1);
        // A book value that is due within the year, with no nominal behind it, is amortised to nothing in that year.
        const writtenOff = group.book[date] * (1 - left);
        change.book[date] -= writtenOff;
        change.book[1] += writtenOff;
      }
    }
    return change;
  }

  private groupOf({ real_world: laws }: SingleFund, bond: Bond, currency: string, outcome: RatedPiece["outcome"]) {
    const step = stepOf(bond);
    const key = JSON.stringify([step, currency, outcome && issuerKey(bond.issuer ?? "")]);
    const known = this.groups.get(key);
    if (known) return known;

    const spread = this.classes.get(step ?? "government") ?? {
      volatility: step ? laws.spread?.volatility[step] : laws.government_spread?.volatility,
      isGovernment: !bearsCredit(bond),
      factors: new Float64Array(this.longest + 1).fill(1),
    };
    this.classes.set(step ?? "government", spread);
    const law = defaultLawOf(laws);
    const threshold = law && step ? thresholdOf(law.probabilities[step]) : Number.NEGATIVE_INFINITY;
    // Lines with no issuer are many small names, of which the expected share defaults, given the year's score.
    const left = ({ issuers, defaultScore }: YearRisks): number => {
      if (!law) return 1;
      if (outcome && issuers) return outcome(issuers) === DEFAULTED ? law.recovery : 1;
      return 1 - (1 - law.recovery) * chanceUnder(threshold, law.correlation, defaultScore);
    };
    const group = { ...schedule(this.longest + 1), spread, currency, left, last: 0 };
    this.groups.set(key, group);
    return group;
  }
}

function add(group: Group, { term, nominal, bookValue, flows }: GridBond["pieces"][number]): void {
  for (let date = 1; date <= term; date++) group.flows[date] += nominal * flows[date];
  group.nominal[term] += nominal;
  group.book[term] += bookValue;
  group.last = Math.max(group.last, term);
}
