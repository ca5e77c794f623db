import type { AssetClass } from "../../../allocation/programme/programme.ts";
import { percent } from "../../../report/model/cells.ts";
import type { Tone } from "../../../report/model/charts.ts";
import { type Bar, bars, type Table } from "../../../report/model/document.ts";
import type { Language } from "../../../report/wording/language.ts";
import { WORDING } from "../wording.ts";

/** In the order of the bars: neighbours differ in lightness. */
const TONES: Readonly<Record<AssetClass, Tone>> = {
  bonds: "mist",
  equity: "navy",
  property: "orange",
  hedge_funds: "pale",
  cash: "blue",
};

interface MixRow extends Pick<Bar, "label" | "total"> {
  readonly shares: Readonly<Partial<Record<AssetClass, number>>>;
  readonly others?: Bar["cells"];
}

/** Each mix as one stacked bar, with its shares and any other figures. */
export function mixBars([title, ...others]: readonly string[], rows: readonly MixRow[], language: Language): Table {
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
  const legend = classes.map((name) => ({ name: WORDING[language].assetClass(name), tone: TONES[name] }));
  return bars([title, ...legend.map(({ name }) => name), ...others], rows.map(bar), { legend });
}
