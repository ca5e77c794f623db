import type { KeyFigures, Sensitivities, SensitivityCase } from "../../capital/sensitivity/figures.ts";
import { toCsv } from "../../io/csv.ts";
import { basisOf } from "../../report/ratio-names.ts";
import type { Tables } from "../../report/tables.ts";
import { figureCells } from "../common/figure-cells.ts";

const MEASURES = ["own_funds", "tvog", "eligible_own_funds", "scr", "solvency_ratio"] as const;
export type Measure = (typeof MEASURES)[number];

/** The measures that a result holds, which depend on its kind of SCR. */
export const measuresOf = (base: KeyFigures): Measure[] => MEASURES.filter((name) => base[name] !== undefined);

export function sensitivityTables({ base, cases }: Sensitivities): Tables {
  const columns = (figures: KeyFigures, moved?: KeyFigures) => {
    const relative = (name: string, by: number | undefined, of: number | undefined) => ({
      [`${name}_relative_change`]: by !== undefined && of ? by / Math.abs(of) : "",
    });
    return Object.assign(
      {},
      ...measuresOf(base).map((name) => ({
        ...figureCells(name, figures[name]),
        ...figureCells(`${name}_change`, moved?.[name]),
        ...relative(name, moved?.[name]?.value, base[name]?.value),
      })),
      { central_own_funds: figures.central_own_funds, central_own_funds_change: moved?.central_own_funds ?? "" },
      relative("central_own_funds", moved?.central_own_funds, base.central_own_funds),
      base.scr && { solvency_ratio_basis: basisOf(base) },
    );
  };
  const move = ({ input, kind, size }: SensitivityCase) => ({ input, kind, size });
  const rows = () => [
    { input: "base", kind: "", size: "", from: "", to: "", ...columns(base) },
    ...cases.map((one) => ({ ...move(one), from: one.from ?? "", to: one.to ?? "", ...columns(one, one.change) })),
  ];
  const spreads = cases.flatMap((one) =>
    Object.entries(one.spread_changes ?? {}).flatMap(([rating, changes]) =>
      changes.map((spread_change, i) => ({ ...move(one), rating, term: i + 1, spread_change })),
    ),
  );
  const byFund = () =>
    cases.flatMap((one) =>
      Object.entries(one.funds ?? {}).map(([fund, { own_funds }]) => ({
        ...move(one),
        fund,
        ...figureCells("own_funds", own_funds),
        ...figureCells("own_funds_change", one.change.funds?.[fund].own_funds),
      })),
    );
  return {
    ...(base.funds && { "sensitivities-by-fund.csv": () => toCsv(byFund()) }),
    "sensitivities.csv": () => toCsv(rows()),
    ...(spreads.length > 0 && { "spread-changes.csv": () => toCsv(spreads) }),
  };
}
