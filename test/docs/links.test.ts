import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PAGES } from "./pages.ts";

const LINK = /\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: (\S+)|(?:src|href)="([^"]+)"/gm;
const linksOf = ({ file, prose }) =>
  [...prose.replace(/^ {4}.*|`[^`\n]*`/gm, "").matchAll(LINK)]
    .map((match) => match.slice(1).find(Boolean))
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split("#");
      return { link, anchor, target: path ? join(dirname(file), path) : file };
    });

/** As GitHub makes them: a heading that comes again gets a number. */
function anchorsOf(file) {
  const headings = PAGES.find((page) => page.file === file)?.prose.match(/(?<=^#+ ).*/gm) ?? [];
  const slugs = headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, i) => {
    const before = slugs.slice(0, i).filter((other) => other === slug).length;
    return before > 0 ? `${slug}-${before}` : slug;
  });
}

test("every relative link leads to a file, and to its heading", () => {
  const links = PAGES.flatMap((page) => linksOf(page).map((link) => ({ ...link, from: page.file })));
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(100);
  expect([...new Set(broken.map(({ from, link }) => `${from}: ${link}`))]).toEqual([]);
});

test("every page is linked to from another", () => {
  const reached = PAGES.flatMap((page) => linksOf(page).flatMap(({ target }) => (target === page.file ? [] : target)));
  expect(PAGES.map(({ file }) => file).filter((file) => file !== "README.md" && !reached.includes(file))).toEqual([]);
});

test("every source file, npm script and benchmark that a page names exists", () => {
  const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
  const benchmark = (name) => ["all", "list"].includes(name) || existsSync(`bench/${name}.ts`);
  const kinds = [
    [
      /(?<![\w./-])(?:shared|cli|bench|scripts|infra|functions|examples|test|schema|docs)\/[\w./-]*\w(?![\w./-]*[*<{A-Z])/g,
      existsSync,
    ],
    [/(?<=npm run (?:-s )?)[\w:-]+/g, (name) => name in scripts],
    [/(?<=npm run bench -- )[a-z-]+/g, benchmark],
  ];
  const missing = PAGES.flatMap(({ file }) => {
    const text = readFileSync(file, "utf8");
    const absent = kinds.flatMap(([pattern, exists]) =>
      (text.match(pattern) ?? []).filter((name) => !/[A-Z]{4}/.test(name) && !exists(name)),
    );
    return absent.map((name) => `${file}: ${name}`);
  });
  expect(missing).toEqual([]);
});
