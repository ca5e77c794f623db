import type { ChosenMix, FundAllocation, Mix, MixFigures } from "../../allocation/fund/figures.ts";
import type { ProgrammeAnswer, Solved } from "../../allocation/programme/solve.ts";
import { toCsv } from "../../io/csv.ts";
import { basisOf } from "../../report/ratio-names.ts";
import type { Tables } from "../../report/tables.ts";
import { figureCells } from "../common/figure-cells.ts";

const mixCells = ({ bond_shares, ...mix }: Mix) => ({ ...mix, ...bond_shares });

export function allocationTables({ today, best, safest, frontier, tried }: FundAllocation): Tables {
  const row = (point: string, figures: MixFigures, chosen?: ChosenMix) => ({
    point,
    required_ratio: chosen?.required_ratio ?? "",
    meets_ratio: String(chosen?.meets_ratio ?? ""),
    ...mixCells(figures.mix),
    ...figureCells("expected_return", figures.expected_return),
    ...figureCells("value_in_force", figures.value_in_force),
    ...figureCells("own_funds", figures.own_funds),
    ...(figures.eligible_own_funds && figureCells("eligible_own_funds", figures.eligible_own_funds)),
    ...figureCells("scr", figures.scr),
    ...figureCells("solvency_ratio", figures.solvency_ratio),
    solvency_ratio_basis: basisOf(today),
  });
  const chosen = best ?? safest;
  return {
    "frontier.csv": () =>
      toCsv([
        row("today", today),
        ...(chosen ? [row(best ? "best" : "safest", chosen, chosen)] : []),
        ...frontier.map((point, i) => row(String(i + 1), point, point)),
      ]),
    "tried-mixes.csv": () =>
      toCsv(
        tried.map(({ mix, objective, solvency_ratio, solvency_ratio_standard_error }) => ({
          ...mixCells(mix),
          objective,
          solvency_ratio: solvency_ratio ?? "",
          solvency_ratio_standard_error: solvency_ratio_standard_error ?? "",
          solvency_ratio_basis: basisOf(today),
        })),
      ),
  };
}

/** The mixes that an answer holds, in the order in which they are shown. */
export const mixesOf = (answer: ProgrammeAnswer) =>
  (["best", "safest", "solvency_1_best", "current"] as const).flatMap((key) =>
    answer[key] ? [{ key, mix: answer[key] }] : [],
  );

export function programmeTables({ answer, population }: Solved): Tables {
  const mixes = mixesOf(answer).map(({ key, mix: { weights, fresh, ...figures } }) => ({
    mix: key,
    ...weights,
    mean_return: figures.mean_return,
    volatility: figures.volatility,
    ruin_probability: figures.ruin_probability,
    assets_needed: figures.assets_needed ?? "",
    ...(fresh && {
      fresh_mean_return: fresh.mean_return.value,
      fresh_mean_return_standard_error: fresh.mean_return.standard_error,
      fresh_ruin_probability: fresh.ruin_probability.value,
      fresh_ruin_probability_standard_error: fresh.ruin_probability.standard_error,
    }),
  }));
  const generations = answer.genetic?.generations.map((generation) => ({ ...generation })) ?? [];
  return {
    "mixes.csv": () => toCsv(mixes),
    ...(population.length > 0 && {
      "generations.csv": () => toCsv(generations),
      "population.csv": () => toCsv(population),
    }),
  };
}
