// The keys of the risks that only the real-world year has.

import * as z from "zod";
import { block, choice, isBlock, number, oneOf } from "../../io/yaml/fields.ts";
import { CREDIT_STEPS, type CreditStep, USUAL_DEFAULTS, USUAL_EVENT } from "../../scenarios/real-world/risk-laws.ts";
import * as q from "../common/quantities.ts";

const lazily = <Shape extends z.ZodRawShape>(description: string, shape: () => Shape) =>
  z.lazy(() => block(description, shape())).optional();

const volatility = (usual: number) =>
  number(q.decimal([0, 1.5], [0, usual]), "σ of the factor exp(σZ − σ²/2), which holds from year 1 on.");

const level = (description: string, usual: number) => lazily(description, () => ({ volatility: volatility(usual) }));

const probability = () =>
  number(q.decimal([0.01, 0.5]), "The share of years in which it happens at all.").default(USUAL_EVENT.probability);

function spreadVolatility(description: string) {
  const one = number(q.decimal([0, 0.4], [0, 0.1]));
  const byTerm = z.array(one).min(1, "Give a volatility for each term from 1 year.");
  return oneOf(description, [one, byTerm], (input) => (Array.isArray(input) ? byTerm : one));
}

const byStep = <Field extends z.ZodType>(description: string, field: (step: CreditStep) => Field) =>
  block(description, Object.fromEntries(CREDIT_STEPS.map((step) => [step, field(step)])) as Record<CreditStep, Field>);

const ofStep = (step: CreditStep) => (step === "unrated" ? "For unrated lines." : `For step ${step}.`);

const BY_TERM = "One number, or a list by term from 1 year, whose last entry repeats.";

function defaults() {
  const description =
    "Migration and default by issuer. A study whose rated lines name issuers has it, unless it says off.";
  const law = block(description, {
    correlation: number(q.decimal([0, 0.99]), "The correlation of any two issuers' latent normals.").default(
      USUAL_DEFAULTS.correlation,
    ),
    recovery: number(q.SHARE, "The share of its value that a line with no rating keeps in default.").default(
      USUAL_DEFAULTS.recovery,
    ),
    probabilities: byStep("One-year default probabilities of lines with no rating, by credit step.", (step) =>
      number(q.decimal([0, 0.9], [0, 0.3]), ofStep(step)).default(USUAL_DEFAULTS.probabilities[step]),
    ).prefault({}),
  });
  const off = choice(["off"], "No issuer is drawn.");
  return oneOf(description, [law, off], (input) => (isBlock(input) ? law : off));
}

export const RISK_KEYS = {
  preset: choice(
    ["standard-formula"],
    "Gives each risk below that the study leaves unstated the law of the regulation's shock. It is a starting point.",
  ).optional(),
  lapse: level("A factor on every structural lapse rate.", 0.6),
  mass_lapse: lazily("A share of the savers surrenders as the year starts.", () => ({
    share: number(q.decimal([0, 0.95], [0, 0.7]), "The share that leaves in one year in 200."),
    probability: probability(),
  })),
  mortality: level("A factor on every probability of death.", 0.3),
  longevity: level("Annuitants' own factor on their probabilities of death, in place of mortality.", 0.3),
  catastrophe: lazily("A year of excess deaths.", () => ({
    excess_deaths: number(q.decimal([0, 0.1], [0, 0.01]), "Added to every probability of death, in one year in 200."),
    probability: probability(),
  })),
  expenses: lazily("A factor on all expenses.", () => ({
    volatility: volatility(0.4),
    inflation_volatility: number(
      q.decimal([0, 0.05], [0, 0.02]),
      "The expenses of year t are also multiplied by exp(t × this × Z).",
    ).optional(),
  })),
  operational: lazily("A loss that the shareholder bears alone.", () => ({
    of_reserves: number(q.decimal([0, 0.2], [0, 0.02]), "The loss of one year in 200, as a share of euro reserves."),
    probability: probability(),
  })),
  spread: lazily("The spreads of lines that have a credit step and no rating.", () => ({
    volatility: byStep(`Yearly absolute volatility, by credit step. ${BY_TERM}`, (step) =>
      spreadVolatility(ofStep(step)).optional(),
    ),
  })),
  government_spread: lazily("The spread of government bonds, and of lines that state no credit.", () => ({
    volatility: spreadVolatility(`Yearly absolute volatility. ${BY_TERM}`),
  })),
  default: z.lazy(defaults).optional(),
  currencies: z
    .lazy(() =>
      z
        .record(
          z.string(),
          block("One currency.", {
            volatility: number(q.PRICE_VOLATILITY, "σ of the factor exp(σZ − σ²/2) on the currency's value."),
          }),
        )
        .describe("Foreign currencies, by their codes, such as USD."),
    )
    .optional(),
};
