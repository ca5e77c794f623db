import type { Document, Section } from "../model/document.ts";
import type { Reported, Source } from "../source.ts";
import { EVIDENCE } from "../wording/evidence.ts";
import type { Language } from "../wording/language.ts";
import { assumptions, type Stated } from "./assumptions.ts";
import { alarm } from "./checks.ts";
import { reproduction } from "./reproduction.ts";
import { ownRules } from "./rules.ts";

type Layout = Pick<Document, "title" | "lead" | "sections" | "footer" | "sheets"> & Stated;

/** The work done and what it started from. `method` is said after the paths, in place of the rounds. */
export function footerOf(result: Reported, language: Language, method?: string): string {
  const { work, seed, snapshot_hash, scenario_table, pooling } = result;
  const words = EVIDENCE[language].footer;
  const pieces = [
    work?.inner_paths !== undefined && words.paths(work.inner_paths, method ? undefined : work.rounds),
    method,
    pooling && pooling.pools < pooling.rows && words.pools(pooling.rows, pooling.pools),
    pooling?.coarse_points && words.coarse(pooling.coarse_points),
    scenario_table ? words.table(scenario_table.file) : seed !== undefined && words.seed(seed),
    snapshot_hash && words.snapshot(snapshot_hash),
  ];
  return pieces.filter(Boolean).join(", ");
}

/** The page and the workbook share the work of a costly section. */
function builtOnce(section: Section): Section {
  let built: [ReturnType<Section["body"]>] | undefined;
  const body = () => {
    built ??= [section.body()];
    return built[0];
  };
  return { ...section, body };
}

/** A command's own content, between what every report opens and ends with. */
export function reportOf(source: Source<Reported>, language: Language, layout: Layout): Document {
  const { result, snapshot } = source;
  const { title, lead, sections, sheets, footer = footerOf(result, language) } = layout;
  return {
    language,
    title,
    name: result.name,
    date: result.valuation_date,
    version: result.engine_version,
    lead: [alarm(result, language), lead],
    sections: [
      ...sections,
      ownRules(snapshot, result.rules, language),
      assumptions(snapshot, language, layout),
      reproduction(source, language),
    ].map(builtOnce),
    footer,
    sheets,
  };
}
