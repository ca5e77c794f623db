import { existsSync, readdirSync, readFileSync } from "node:fs";

const FENCE = /^ *```(\w*)\n(.*?)^ *```$/gms;

/** The README, the manual and the notice: each page's prose, and its blocks of code. */
export const PAGES = [
  "README.md",
  "NOTICE.md",
  ...readdirSync("docs", { recursive: true })
    .sort()
    .map((name) => `docs/${name}`),
]
  .filter((file) => file.endsWith(".md") && existsSync(file))
  .map((file) => {
    const text = readFileSync(file, "utf8");
    const prose = text.replace(FENCE, "");
    const fenced = [...text.matchAll(FENCE)].map(([, language, code]) => ({ language, code }));
    const indented = [...prose.matchAll(/^ {4}((?:npx )?nestcap .*)$/gm)].map(([, code]) => ({ language: "sh", code }));
    return { file, prose, blocks: [...fenced, ...indented] };
  });
