/** Runs in the page, so it can use nothing from outside itself. Lists what a reader would find wrong. */
export function flaws() {
  const found = [];
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const report = (flaw, node) => found.push(`${node.closest("section")?.id ?? "top"}: ${flaw}`);

  if (document.documentElement.scrollWidth > innerWidth) found.push("the page scrolls sideways");
  for (const [word] of document.body.innerHTML.matchAll(/\b(NaN|undefined|null|Infinity)\b|\[object/g))
    found.push(word);
  for (const node of all(".undrawn")) report(node.textContent, node);
  for (const link of all("[href]:not(link), [src]"))
    if (!document.getElementById(link.getAttribute("href")?.slice(1))) report("a link leads nowhere", link);
  for (const figure of all("figure")) if (!figure.querySelector("details td")) report("a chart has no table", figure);
  for (const table of all("table"))
    if (new Set(all("tr", table).map((row) => row.cells.length)).size > 1) report("a table is ragged", table);
  if (matchMedia("print").matches)
    for (const table of all(".table")) if (table.scrollWidth > table.clientWidth + 1) report("a table is cut", table);

  const apart = (a, b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;
  const within = (a, b, slack) =>
    a.left >= b.left - slack && a.right <= b.right + slack && a.top >= b.top - slack && a.bottom <= b.bottom + slack;
  for (const chart of all(".chart")) {
    const labels = all("text, p", chart).map((node) => ({ text: node.textContent, box: node.getBoundingClientRect() }));
    for (const [i, { text, box }] of labels.entries()) {
      if (!within(box, chart.getBoundingClientRect(), 8)) report(`"${text}" is outside its chart`, chart);
      for (const other of labels.slice(i + 1))
        if (!apart(box, other.box)) report(`"${text}" hides "${other.text}"`, chart);
    }
    if (all("g[text-anchor]", chart).some((axis) => axis.children.length < 2)) report("an axis has no scale", chart);
    const plot = chart.querySelector("svg").getBoundingClientRect();
    if (all("circle, polyline, path", chart).some((mark) => !within(mark.getBoundingClientRect(), plot, 9)))
      report("a mark is outside its plot", chart);
  }
  return found;
}
