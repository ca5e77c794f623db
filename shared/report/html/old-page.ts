import type { Section } from "./blocks.ts";
import { layoutOf } from "./layouts.ts";
import { type Content, html } from "./markup.ts";
import type { AnySource } from "./source.ts";
import { STYLE } from "./style.ts";

/** The page needs no script and no request, and a browser is told to allow neither. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const MONTHS = "January February March April May June July August September October November December".split(" ");

function longDate(date: string): string {
  const [year, month, day] = date.split("-").map(Number);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

/** A fault in one part must not cost the user a long run's result. The page says what is missing. */
function attempt(body: Section["body"]): Content {
  try {
    return body();
  } catch (error) {
    return html`<p class="alarm undrawn">This part could not be drawn (${String(error)}). The stored result is whole.</p>`;
  }
}

/** `report.html`: the same source gives the same bytes. */
export function reportPage(source: AnySource): string {
  const { result } = source;
  const { name, engine_version } = result;
  const date = "valuation_date" in result && longDate(result.valuation_date);
  const { title, answer, sections } = layoutOf(source);
  const drawn = sections
    .map(({ title, body }) => ({ title, id: title.toLowerCase().replace(/\W+/g, "-"), content: attempt(body) }))
    .filter(({ content }) => content);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,">
<title>${name}: ${title}${date && `, ${date}`}</title>
${STYLE}
</head>
<body>
<header>
<p class="masthead"><span>${title}</span><span>nestcap ${engine_version}</span></p>
<h1>${name}</h1>
${date && html`<p class="dated">At ${date}. Amounts are in the study’s currency and unit.</p>`}
</header>
<main>
${attempt(answer)}
<nav aria-label="Contents">${drawn.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>
${drawn.map(({ id, title, content }) => html`<section id="${id}"><h2>${title}</h2>\n${content}</section>\n`)}</main>
</body>
</html>
`.text;
}
