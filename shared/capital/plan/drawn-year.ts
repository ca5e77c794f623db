// A real-world year, as `run` draws it, in the form of a plan's stated year.

import { fundsOf } from "../../fund/company.ts";
import { isPolicyFile } from "../../fund/policies/policy-file.ts";
import type { StatedYear } from "../../fund/roll/stated-year.ts";
import { EconomicModel, type OuterScenario } from "../../scenarios/economic-model.ts";
import { InnerPaths } from "../../scenarios/inner-paths.ts";
import {
  chanceUnder,
  DEFAULTED,
  isNamed,
  issuerKey,
  linesOf,
  stepOf,
  thresholdOf,
} from "../../scenarios/real-world/issuers.ts";
import { CREDIT_STEPS, type CreditStep, defaultLawOf } from "../../scenarios/real-world/risk-laws.ts";
import { ISSUERS, type YearRisks } from "../../scenarios/real-world/risks.ts";
import { type Panel, scenarioTable } from "../../scenarios/table.ts";
import { newWorkspace } from "../../scenarios/workspace.ts";
import type { Rollable } from "./roll.ts";

const DRAWN = [
  "rates",
  "equity",
  "property",
  "inflation",
  "credit",
  "lapse",
  "expenses",
  "spread",
  "government_spread",
  "default",
  "operational",
];

/** A roll moves one mortality for savers and annuitants alike. */
const drawsMortality = (study: Rollable): boolean =>
  !study.real_world.longevity || fundsOf(study).every((fund) => !fund.liabilities.annuities?.length);

/** A policy file's rows take their pool's usual rates, which know of no event. */
const drawsEvents = (study: Rollable): boolean =>
  fundsOf(study).every((fund) => !isPolicyFile(fund.liabilities.model_points));

/** A rated line migrates in proportion, whatever its issuer draws. */
const drawsIssuers = (study: Rollable): boolean => !linesOf(study).some((line) => isNamed(line) && !stepOf(line));

/** The study's real-world factors that a drawn year leaves at rest. */
export function undrawnFactors(study: Rollable): string[] {
  const { riskFactors, risks } = new EconomicModel(study);
  const drawn = [
    ...DRAWN,
    ...(drawsEvents(study) ? ["mass_lapse", "catastrophe"] : []),
    ...Object.keys(study.real_world.currencies ?? {}),
    ...(drawsIssuers(study) ? [ISSUERS] : []),
    ...Object.keys(study.models.indices ?? {}),
    ...(drawsMortality(study) ? ["mortality"] : []),
  ];
  const others = [...new Set([...riskFactors, ...risks.names])].filter((name) => !drawn.includes(name));
  return study.real_world.expenses?.inflation_volatility ? [...others, "expense inflation"] : others;
}

/** Row 1 of a table of one path. */
function yearEnd({ common, paths, rowStart, step }: Panel): number[] {
  return Array.from(common.subarray(rowStart[1], rowStart[2]), (value, i) => value * paths[(rowStart[1] + i) * step]);
}

function defaultsIn(study: Rollable, model: EconomicModel, { defaultScore, issuers: drawn }: YearRisks): StatedYear {
  const law = defaultLawOf(study.real_world);
  if (!law) return {};
  const lost = (step: CreditStep) => chanceUnder(thresholdOf(law.probabilities[step]), law.correlation, defaultScore);
  const defaulted = linesOf(study)
    .filter(isNamed)
    .filter((line) => drawn && model.risks.issuers?.outcomeOf(line)(drawn) === DEFAULTED);
  const byStep = <T>(of: (step: CreditStep) => T) => Object.fromEntries(CREDIT_STEPS.map((step) => [step, of(step)]));
  const left = byStep((step) => 1 - (1 - law.recovery) * lost(step));
  const issuers = byStep((step) => defaulted.flatMap((line) => (stepOf(line) === step ? issuerKey(line.issuer) : [])));
  return { defaults: { left, issuers, recovery: law.recovery } };
}

export function drawnYear(study: Rollable, scenario: OuterScenario, model = new EconomicModel(study)): StatedYear {
  const { curve, models } = study;
  const hasPrices = models.inflation !== undefined && models.inflation.model !== "constant";
  const terms = (year: number) => curve.rates.length - year;
  const shape = { horizon: 1, capacity: 1, longestTerm: terms, referenceTerms: [] };
  const table = scenarioTable(newWorkspace(), { ...shape, ...(hasPrices && { longestRealTerm: terms }) });
  const paths = new InnerPaths(model, table);
  paths.draw({ seed: 0, purpose: "drawn year", index: 0 }, 0, 1, 1);
  paths.startFrom(scenario);

  const prices = yearEnd(table.prices);
  const totalReturn = (panel: Panel) => yearEnd(panel)[0] * (1 + curve.rates[0]) - 1;
  const swap = (real: number, i: number) => ({ maturity: i + 1, rate: (real / prices[i]) ** (1 / (i + 1)) - 1 });
  const described = model.describe(scenario);
  const { credit_premium: premium, migration_speed: clock } = described;
  const indices = Object.keys(models.indices ?? {}).map((name) => [name, described[`${name}_return`]]);
  const risks = model.risksIn(scenario);
  return {
    curve: prices.map((price, i) => price ** (-1 / (i + 1)) - 1),
    equity: totalReturn(table.equity),
    property: totalReturn(table.property),
    indices: Object.fromEntries(indices),
    ...(hasPrices && { prices: { index: yearEnd(table.inflation)[0], swaps: yearEnd(table.realPrices).map(swap) } }),
    ...(models.credit && { credit: { premium, clock } }),
    lapses: risks.lapse - 1,
    mortality: drawsMortality(study) ? risks.mortality - 1 : 0,
    expenses: risks.expenses - 1,
    spread_scores: { others: risks.spreadScore, governments: risks.governmentScore },
    ...defaultsIn(study, model, risks),
    ...(risks.currencies.size > 0 && { currencies: Object.fromEntries(risks.currencies) }),
    ...(drawsEvents(study) && { mass_lapse: risks.massLapse, excess_deaths: risks.excessDeaths }),
    ...(risks.operational > 0 && { operational: risks.operational }),
  };
}
