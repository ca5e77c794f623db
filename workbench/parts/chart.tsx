// A chart by Chart.js, with its legend and the table that holds the same figures.

import {
  BarController,
  BarElement,
  CategoryScale,
  type ChartDataset,
  Chart as ChartJs,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  type Plugin,
  PointElement,
} from "chart.js";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "../wording/index.ts";
import { Table, type TableProps } from "./layout.tsx";

ChartJs.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
);

/** The reports' blues and orange, which every kind of colour blindness tells apart. The style sheet names them too. */
export const COLOURS = {
  navy: "#14304f",
  blue: "#3574ab",
  pale: "#9dbfdc",
  mist: "#dbe7f2",
  orange: "#c8530f",
  soft: "#58626e",
  rule: "#e9ecef",
  white: "#fff",
};

/** `notes` are written above the points or bars, and `subNotes` in smaller type between the two. */
export type Series = ChartDataset<"line" | "bar", (number | [number, number] | null)[]> & {
  readonly notes?: readonly (string | undefined)[];
  readonly subNotes?: readonly string[];
};

/** The pixels of width that a note needs. With less, they would collide, and none is written. */
const NOTE_ROOM = 30;

const notes: Plugin = {
  id: "notes",
  afterDatasetsDraw(chart) {
    const { ctx, chartArea, data } = chart;
    const series = data.datasets as Series[];
    if (chartArea.width < NOTE_ROOM * series.flatMap((one) => one.notes?.filter(Boolean) ?? []).length) return;
    ctx.save();
    const write = (text: string, x: number, y: number, size: string, fillStyle: string) => {
      const font = `${size} ${ChartJs.defaults.font.family}`;
      Object.assign(ctx, {
        font,
        fillStyle,
        textAlign: "center",
        strokeStyle: COLOURS.white,
        lineWidth: 4,
        lineJoin: "round",
      });
      // A white halo keeps the grid's lines out of the text.
      ctx.strokeText(text, x, y);
      ctx.fillText(text, x, y);
    };
    for (const [index, one] of series.entries()) {
      for (const [i, element] of chart.getDatasetMeta(index).data.entries()) {
        const { x, y, base } = element as unknown as { x: number; y: number; base?: number };
        const [note, subNote] = [one.notes?.[i], one.subNotes?.[i]];
        const above = base === undefined ? y - 13 : Math.min(y, base) - 6;
        if (subNote) write(subNote, x, above, "11px", COLOURS.soft);
        if (note) write(note, x, subNote ? above - 14 : above, "600 12px", COLOURS.navy);
      }
    }
    ctx.restore();
  },
};

/** A dashed line across the chart. */
interface Level {
  readonly value: number;
  readonly label: string;
  readonly colour: string;
}

const levelLines = (levels: readonly Level[]): Plugin => ({
  id: "levels",
  beforeDatasetsDraw({ ctx, chartArea: { left, right }, scales }) {
    ctx.save();
    ctx.setLineDash([5, 4]);
    for (const { value, label, colour } of levels) {
      const y = Math.round(scales.y.getPixelForValue(value)) + 0.5;
      Object.assign(ctx, { strokeStyle: colour, fillStyle: colour, font: `11px ${ChartJs.defaults.font.family}` });
      ctx.stroke(new Path2D(`M${left} ${y}H${right}`));
      ctx.fillText(label, left + 2, y - 4);
    }
    ctx.restore();
  },
});

interface ChartProps {
  readonly levels?: readonly Level[];
  /** A list is a label of several lines. */
  readonly labels: readonly (string | string[])[];
  readonly series: readonly Series[];
  readonly tick: (value: number) => string;
  /** The axis starts at the round number at or under this. Without it, the axis holds the values with a margin. */
  readonly floor?: number;
  /** Whether most labels are empty, so that the others may overflow their places. */
  readonly sparse?: boolean;
  readonly xTitle?: string;
  readonly legend?: readonly (readonly [mark: string, label: string])[];
  readonly table: TableProps;
}

export function Chart({ labels, series, tick, floor, levels = [], sparse, xTitle, legend = [], table }: ChartProps) {
  const words = useWords();
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawing = JSON.stringify([labels, series, levels, words.lang]);
  useEffect(() => {
    if (!canvas.current) return;
    Object.assign(ChartJs.defaults.font, { family: getComputedStyle(canvas.current).fontFamily, size: 12 });
    const everyLabel = labels.some(Array.isArray);
    const chart = new ChartJs(canvas.current, {
      type: "bar",
      data: { labels: [...labels], datasets: [...series] },
      plugins: [levelLines(levels), notes],
      options: {
        animation: false,
        events: [],
        maintainAspectRatio: false,
        layout: { padding: { top: 14 } },
        scales: {
          x: {
            offset: true,
            grid: { display: false },
            ticks: { color: COLOURS.soft, autoSkip: !everyLabel && !sparse, maxRotation: everyLabel ? 45 : 0 },
            title: { display: Boolean(xTitle), text: xTitle, color: COLOURS.soft },
          },
          y: {
            beginAtZero: false,
            afterDataLimits(axis) {
              axis.min = Math.min(axis.min, ...levels.map(({ value }) => value));
              axis.max = Math.max(axis.max, ...levels.map(({ value }) => value));
              // The margin above leaves room for the notes.
              const margin = (axis.max - (floor ?? axis.min)) / 8;
              axis.min = floor ?? axis.min - margin;
              axis.max += margin;
            },
            border: { display: false },
            grid: { color: COLOURS.rule, drawTicks: false },
            ticks: { color: COLOURS.soft, padding: 8, maxTicksLimit: 7, callback: (value) => tick(Number(value)) },
          },
        },
      },
    });
    return () => chart.destroy();
  }, [drawing]);

  return (
    <figure>
      <div class="plot" role="img" aria-label={table.caption}>
        <canvas ref={canvas} />
      </div>
      <ul class="legend">
        {legend.map(([mark, label]) => (
          <li key={label} class={mark}>
            {label}
          </li>
        ))}
      </ul>
      <details>
        <summary>
          {words.asTable}
          <span class="unseen">, {table.caption}</span>
        </summary>
        <Table {...table} />
      </details>
    </figure>
  );
}
