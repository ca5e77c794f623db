import type { AssetClass } from "../../allocation/programme/programme.ts";
import { type Bar, bars } from "./blocks.ts";
import { legend, type Tone } from "./chart.ts";
import type { Content } from "./markup.ts";
import { labelOf, percent } from "./numbers.ts";

/** In the order of the bars: neighbours differ in lightness. */
const TONES: Readonly<Record<AssetClass, Tone>> = {
  bonds: "mist",
  equity: "navy",
  property: "orange",
  hedge_funds: "pale",
  cash: "blue",
};

export interface MixRow extends Pick<Bar, "label" | "total"> {
  readonly shares: Readonly<Partial<Record<AssetClass, number>>>;
  readonly others?: Bar["cells"];
}

/** Each mix as one stacked bar, with its shares and any other figures. */
export function mixBars([title, ...others]: readonly string[], rows: readonly MixRow[]): Content {
  const classes = (Object.keys(TONES) as AssetClass[]).filter((name) => name in rows[0].shares);
  const bar = ({ shares, others = [], ...row }: MixRow): Bar => {
    let reached = 0;
    const spans = classes.map((name) => {
      const from = reached;
      reached += shares[name] ?? 0;
      return { from, to: reached, tone: TONES[name] };
    });
    return { ...row, spans, cells: [...classes.map((name) => percent(shares[name] ?? 0)), ...others] };
  };
  return [
    legend(classes.map((name) => ({ boxes: [[0, 1, 0, 1]], tone: TONES[name], name: labelOf(name) }))),
    bars([title, ...classes.map(labelOf), ...others], rows.map(bar)),
  ];
}
