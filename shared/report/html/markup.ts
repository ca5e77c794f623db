import { finite } from "../format.ts";

/** Text that is already HTML. Only the `html` tag makes it, so all other text is escaped on its way into a page. */
class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type { Markup };
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** Control characters, and those that would reverse the text and figures that follow them. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "number") return String(finite(content));
  if (typeof content === "string")
    return content.replace(UNPRINTABLE, "\uFFFD").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return content ? content.map(render).join("") : "";
}

export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + render(contents[i - 1]) + part));
}
