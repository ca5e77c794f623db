// A run's three figures, each with its name and its error.

import { type Figures, kindOf } from "../api/resources.ts";
import { type Money, moneyOf, signed } from "../wording/amounts.ts";
import { useWords, type Words } from "../wording/index.ts";
import { Estimate, Headline } from "./layout.tsx";

/** One precision for the SCR and own funds, so that they read together. */
export const moneyFor = (words: Words, figures: Figures): Money =>
  moneyOf(words, figures, Math.max(Math.abs(figures.own_funds ?? 0), figures.scr?.value ?? 0));

export function intervalOf(words: Words, money: Money, scr: Figures["scr"]): string | undefined {
  return scr?.low == null || scr.high === null
    ? undefined
    : words.between(money.digits(scr.low), money.digits(scr.high));
}

/** The standard formula's ratio rests on eligible own funds, and a nested one on own funds before the risk margin. */
export const fundsName = ({ common }: Words, figures: Figures): string =>
  kindOf(figures) === "standard-formula" ? common.eligibleOwnFunds : common.ownFunds;

export function Amount({
  money,
  value,
  error,
}: {
  readonly money: Money;
  readonly value: number;
  readonly error?: number;
}) {
  return <Estimate value={money.text(value)} error={error === undefined ? undefined : `± ${money.digits(error, 2)}`} />;
}

export function Ratio({
  figures,
}: {
  readonly figures: Pick<Figures, "solvency_ratio" | "solvency_ratio_standard_error">;
}) {
  const { numbers, common } = useWords();
  const { solvency_ratio: ratio, solvency_ratio_standard_error: error } = figures;
  if (ratio === null) return <small>{common.noRatio}</small>;
  return (
    <Estimate value={numbers.percent(ratio)} error={error == null ? undefined : `± ${numbers.fixed(100 * error, 1)}`} />
  );
}

interface Props {
  readonly figures: Figures;
  /** An earlier closing, from which each change is shown. */
  readonly before?: Figures & { readonly date: string };
}

export function FigureHeadlines({ figures, before }: Props) {
  const words = useWords();
  const { common } = words;
  const { own_funds, own_funds_standard_error, scr, solvency_ratio, solvency_ratio_standard_error } = figures;
  const money = moneyFor(words, figures);
  const errorOf = (error: number | undefined) => error !== undefined && words.errorOf(money.error(error));
  const interval = intervalOf(words, money, scr);
  const since = (now: number, then: number | null | undefined, write: (gap: number) => string) =>
    before && then != null && words.closings.since(write(now - then), before.date);
  return (
    <>
      {scr && (
        <Headline
          label={common.ratioNames[kindOf(figures)]}
          value={solvency_ratio === null ? <small>{common.noRatio}</small> : words.numbers.percent(solvency_ratio)}
          notes={[
            solvency_ratio_standard_error != null && words.errorOf(words.points(solvency_ratio_standard_error)),
            solvency_ratio !== null &&
              since(solvency_ratio, before?.solvency_ratio, (gap) => signed(words.points(gap))),
          ]}
        />
      )}
      {scr && (
        <Headline
          label={common.scr}
          value={money.text(scr.value)}
          notes={[
            interval ? words.intervalIs(interval) : errorOf(figures.scr_standard_error),
            since(scr.value, before?.scr?.value, money.change),
          ]}
        />
      )}
      {own_funds !== null && (
        <Headline
          label={fundsName(words, figures)}
          value={money.text(own_funds)}
          notes={[errorOf(own_funds_standard_error), since(own_funds, before?.own_funds, money.change)]}
        />
      )}
    </>
  );
}
