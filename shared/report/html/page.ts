import { attempt, type Content, type Document, sectionsOf } from "../model/document.ts";
import { BOARD } from "../wording/board.ts";
import { COMMON } from "../wording/common.ts";
import { draw } from "./draw.ts";
import { html } from "./markup.ts";
import { STYLE } from "./style.ts";

/** The page needs no script and no request, and a browser is told to allow neither. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** `report.html`: the same document gives the same bytes. */
export function toPage(document: Document): string {
  const { language, name, title, date, version, firstPage, lead } = document;
  const words = COMMON[language];
  const drawn = (content: Content) => attempt(content, language, (part) => draw(part, language));
  const sections = sectionsOf(document, "page")
    .map(({ title, body }) => ({ title, id: title.toLowerCase().replace(/[^\p{L}\d]+/gu, "-"), content: drawn(body) }))
    .filter(({ content }) => content.length > 0);
  const [board, opening] = [BOARD[language], drawn(firstPage)];
  const forBoard = opening.length > 0;
  const dated = (said: (date: string) => string) => date && html`<p class="dated">${said(date)}</p>`;
  return html`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,">
<title>${name}: ${title}${date && `, ${words.longDate(date)}`}</title>
${STYLE}
</head>
<body>
<header>
<p class="masthead"><span>${title}</span><span>nestcap ${version}</span></p>
<h1>${name}</h1>
${dated(forBoard ? board.dated : words.dated)}
</header>
<main>
${forBoard && html`<div class="board">${opening}</div>\n<p class="evidence">${board.evidence}</p>${dated(words.dated)}`}
${drawn(lead)}
<nav aria-label="${words.contents}">${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>
${sections.map(({ id, title, content }) => html`<section id="${id}"><h2>${title}</h2>\n${content}</section>\n`)}</main>
</body>
</html>
`.text;
}
