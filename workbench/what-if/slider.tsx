import { useId } from "preact/hooks";
import type { Market, RatioProxy } from "../../shared/capital/what-if/proxy.ts";
import { useWords } from "../wording/index.ts";
import { positionsOf, sizeOf } from "./moves.ts";

interface Props {
  readonly proxy: RatioProxy;
  readonly market: Market;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

export function Slider({ proxy, market, value, onChange }: Props) {
  const words = useWords();
  const id = useId();
  const positions = positionsOf(proxy, market);
  const isHeld = positions.length > 1;
  const text = isHeld ? sizeOf(words, market, value) : words.marketMoves.nothingHeld;
  return (
    <div class="slider">
      <label for={id}>{words.marketMoves.markets[market]}</label>
      <span class={isHeld ? "size" : "note"}>{text}</span>
      <input
        id={id}
        type="range"
        min={0}
        max={positions.length - 1}
        value={positions.indexOf(value)}
        disabled={!isHeld}
        aria-valuetext={text}
        onInput={(event) => onChange(positions[event.currentTarget.valueAsNumber])}
      />
      {isHeld && [0, -1].map((end) => <small key={end}>{sizeOf(words, market, positions.at(end) ?? 0)}</small>)}
    </div>
  );
}
