// A report as plain data. A command's view builds one, and it is drawn as text, as a page or as a workbook.

import type { Worksheet } from "../../io/xlsx/write.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";
import { amount, type Cell } from "./cells.ts";
import type { Chart, Tone } from "./charts.ts";

export type Medium = "terminal" | "page" | "workbook";

export interface Document {
  readonly language: Language;
  /** What kind of report this is. */
  readonly title: string;
  /** The study's name. */
  readonly name: string;
  readonly date?: string;
  readonly version: string;
  /** For a board: a page of its own, a sheet of the workbook, and the terminal's first lines. It may be empty. */
  readonly firstPage?: Content;
  /** The answer, which stands before the sections in every medium. */
  readonly lead: Content;
  readonly sections: readonly Section[];
  /** The terminal's last line. */
  readonly footer?: string;
  /** The whole workbook, if its layout is fixed, as that of a supervisor's templates is. */
  readonly sheets?: () => readonly Worksheet[];
}

export interface Section {
  readonly title: string;
  /** The page and the workbook, unless it is given. */
  readonly media?: readonly Medium[];
  /** The terminal prints it after the other sections. */
  readonly last?: boolean;
  /** Called only for a medium that shows the section. A section with no content is left out. */
  body(): Content;
}

export const EVERYWHERE: readonly Medium[] = ["terminal", "page", "workbook"];

type Cells = readonly Cell[];
export type Row = Cells | { readonly style: "total" | "part"; readonly cells: Cells };

export interface Table {
  readonly type: "table";
  /** Empty for a table with no headings. */
  readonly head: readonly string[];
  /** The first cell names its row. A row of one cell heads the rows below it. */
  readonly rows: readonly Row[];
  /** Whether it holds words, which are set to the left, instead of figures. */
  readonly words?: boolean;
  /** The columns that the terminal leaves out, counted from 0. */
  readonly omit?: readonly number[];
  /** For each row, the bars that a page draws after its first cell. */
  readonly spans?: readonly (readonly Span[])[];
  readonly legend?: readonly { readonly name: string; readonly tone: Tone }[];
}

export interface Span {
  readonly from: number;
  readonly to: number;
  readonly tone: Tone;
}

/** How a finding stands. Its words say so too, since colour is lost in print and on some readers. */
export type Severity = Extract<Cell, { severity: string }>["severity"];

/** Ratios against thresholds. Only a page draws it, beside a table of the same figures. */
export interface Gauge {
  readonly type: "gauge";
  readonly marks: readonly { readonly label: string; readonly at: number }[];
  /** `margin` is half of the ratio's interval. */
  readonly readings: readonly { readonly label: string; readonly value: number; readonly margin: number }[];
  readonly decimals: number;
}

/** A renderer draws these. `blocksOf` has already chosen between those of one medium or another. */
export type Block =
  | Table
  | Gauge
  | { readonly type: "banner"; readonly severity: Severity; readonly title: string; readonly text: string }
  | { readonly type: "paragraph" | "note" | "alert" | "undrawn" | "heading" | "command"; readonly text: string }
  | { readonly type: "list"; readonly items: readonly Cell[]; readonly numbered?: boolean }
  | { readonly type: "headlines"; readonly items: readonly Headline[] }
  | { readonly type: "columns"; readonly contents: readonly Content[] }
  | { readonly type: "folded"; readonly title: Cell; readonly content: Content }
  | {
      readonly type: "figure";
      readonly charts: readonly Chart[];
      readonly caption: string;
      readonly content: Content;
      readonly across?: "two";
    };

type Restricted = { readonly type: "only"; readonly media: readonly Medium[]; readonly content: Content };

/** A function is called only when its content is drawn, so costly content belongs in one. */
export type Content = Block | Restricted | false | null | undefined | readonly Content[] | (() => Content);

export type Headline = readonly [label: string, figure: Cell, note?: string];

/** The blocks that a medium shows, in order. */
export function blocksOf(content: Content, medium: Medium): Block[] {
  if (!content) return [];
  if (typeof content === "function") return blocksOf(content(), medium);
  if (!("type" in content)) return content.flatMap((item) => blocksOf(item, medium));
  if (content.type !== "only") return [content];
  return content.media.includes(medium) ? blocksOf(content.content, medium) : [];
}

export const sectionsOf = ({ sections }: Document, medium: Medium): Section[] =>
  sections.filter(({ media }) => media?.includes(medium) ?? medium !== "terminal");

export const cellsOf = (row: Row): Cells => ("cells" in row ? row.cells : row);

export const only = (media: readonly Medium[], ...content: Content[]): Content => ({ type: "only", media, content });
/** Left out of the terminal's summary. */
export const detail = (...content: Content[]) => only(["page", "workbook"], content);
/** In the terminal alone, where it stands for something longer. */
export const brief = (...content: Content[]) => only(["terminal"], content);

const prose =
  (type: Exclude<Extract<Block, { text: string }>["type"], "banner">) =>
  (text: string): Block => ({ type, text });
export const paragraph = prose("paragraph");
export const note = prose("note");
export const alert = prose("alert");
export const heading = prose("heading");
/** A line to type in a shell. */
export const command = prose("command");
export const list = (items: readonly Cell[]): Content => items.length > 0 && { type: "list", items };

/** Side by side where there is room. */
export const columns = (...contents: Content[]): Content => ({ type: "columns", contents });

/** The figures that answer the command's question, in large. The terminal leaves them out. */
export const headlines = (items: readonly Headline[]) => detail({ type: "headlines", items });

/** Closed until the reader opens it. The terminal leaves it out. */
export const folded = (title: Cell, content: Content) => detail({ type: "folded", title, content });

/** Charts that share a legend, with the table of what they draw. A workbook has the table, and the terminal neither. */
export const figure = (charts: readonly Chart[], caption: string, content: Content, across?: "two") =>
  detail({ type: "figure", charts, caption, content, across });

export const total = (...cells: Cells): Row => ({ style: "total", cells });
export const part = (...cells: Cells): Row => ({ style: "part", cells });

export function table(head: Table["head"], rows: Table["rows"], options?: Pick<Table, "words" | "omit">): Table {
  return { type: "table", head, rows, ...options };
}

export interface Bar {
  readonly label: Cell;
  readonly spans: readonly Span[];
  readonly cells: Cells;
  readonly total?: boolean;
}

/** A bar chart that is its own table: each row has a label, its bars, then its figures. */
export function bars(head: Table["head"], all: readonly Bar[], options?: Pick<Table, "legend" | "omit">): Table {
  const rows = all.map((bar) => (bar.total ? total(bar.label, ...bar.cells) : [bar.label, ...bar.cells]));
  return { type: "table", head, rows, spans: all.map(({ spans }) => spans), ...options };
}

/** A step of a waterfall adds its amount to those before it. A level restates their sum. */
export type Step = { readonly label: string; readonly others?: Cells } & (
  | { readonly adds: number }
  | { readonly level: number }
);

export function waterfall(head: Table["head"], steps: readonly Step[]): Table {
  let reached = 0;
  const rows = steps.map((step): Bar => {
    const from = "level" in step ? 0 : reached;
    reached = "level" in step ? step.level : reached + step.adds;
    const tone = "level" in step ? "navy" : step.adds < 0 ? "pale" : "blue";
    return {
      label: step.label,
      spans: [{ from, to: reached, tone }],
      cells: [amount("level" in step ? step.level : step.adds), ...(step.others ?? [])],
      total: "level" in step,
    };
  });
  return bars(head, rows);
}

/** A fault in one part must not cost the user a long run's result. The report says what is missing instead. */
export function attempt<T>(content: Content, language: Language, draw: (content: Content) => T): T {
  try {
    return draw(content);
  } catch (error) {
    return draw({ type: "undrawn", text: COMMON[language].undrawn(String(error)) });
  }
}
