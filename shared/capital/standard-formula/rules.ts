import { InputError } from "../../errors.ts";
import { type Assumptions, DEFAULT_CURRENCY } from "./assumptions.ts";
import {
  EARLIER_MCR_FLOOR,
  PARAMETERS,
  type Parameter,
  type ParameterName,
  type Parameters,
  type ParameterValue,
  type Regime,
} from "./parameters.ts";

/** A parameter that a result rests on. `unchecked`: not read in the legal text. `study`: the study overrides it. */
export interface UsedParameter {
  readonly name: string;
  readonly value: ParameterValue;
  readonly source: string;
  readonly status: "checked" | "unchecked" | "study";
}

/** One regime's parameters and a study's assumptions. It notes what is read, so that a result can say what it rests on. */
export class Rules {
  readonly regime: Regime;
  readonly date: string;
  readonly assumptions: Assumptions;
  readonly currency: string;
  readonly warnings = new Set<string>();
  private readonly published: Partial<Record<ParameterName, Parameter>>;
  private readonly used = new Map<string, UsedParameter>();

  constructor(regime: Regime, date: string, assumptions: Assumptions = {}) {
    this.regime = regime;
    this.date = date;
    this.assumptions = assumptions;
    this.currency = assumptions.currency ?? DEFAULT_CURRENCY;
    const earlier = regime === "2016" && date < EARLIER_MCR_FLOOR.until;
    this.published = { ...PARAMETERS[regime], ...(earlier && { mcr_floor: EARLIER_MCR_FLOOR }) };
    if (this.currency !== DEFAULT_CURRENCY && this.given("mcr_floor") === undefined) {
      const remedy = `Give it in ${this.currency}, at the exchange rate that your supervisor sets.`;
      refuse(`parameters.${regime}.mcr_floor`, "The MCR's absolute floor is set in euros.", remedy);
    }
  }

  get<Name extends ParameterName>(name: Name): Parameters[Name] {
    const published = this.published[name];
    if (!published) throw new RangeError(`The ${this.regime} regime has no parameter ${name}.`);
    const given = this.given(name);
    const status = given !== undefined ? "study" : published.checked ? "checked" : "unchecked";
    const value = given ?? published.value;
    this.used.set(name, { name, value, source: published.source, status });
    return value as Parameters[Name];
  }

  /** The same parameters with other amounts, for a part of a company. What it reads and warns of is noted here. */
  on(assumptions: Assumptions): Rules {
    return Object.create(this, { assumptions: { value: assumptions } });
  }

  /** The parameters read so far, in the regulation's order. */
  parameters(): UsedParameter[] {
    return Object.keys(this.published).flatMap((name) => this.used.get(name) ?? []);
  }

  private given(name: ParameterName): ParameterValue | undefined {
    return this.assumptions.parameters?.[this.regime]?.[name];
  }
}

/** Throws an input error about a key of the study's `standard_formula` block. */
export function refuse(key: string, message: string, remedy: string): never {
  throw new InputError([{ key: `standard_formula.${key}`, message, remedy }]);
}
