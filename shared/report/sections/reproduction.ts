import { code, count, fixed } from "../model/cells.ts";
import { command, heading, note, paragraph, type Row, type Section, table } from "../model/document.ts";
import type { Reported, Source } from "../source.ts";
import { COMMON } from "../wording/common.ts";
import { EVIDENCE } from "../wording/evidence.ts";
import type { Language } from "../wording/language.ts";

const quoted = (word: string): string => (/^[\w./:=,+%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function flags(key: string, value: unknown): string[] {
  const flag = `--${key.replaceAll("_", "-")}`;
  if (Array.isArray(value)) return value.flatMap((item) => flags(key, item));
  if (value === undefined || value === false) return [];
  return value === true ? [flag] : [flag, quoted(String(value))];
}

/** A movement stores its opening beside its snapshot, which is read as its closing. */
export const OPENING_FILE = "opening.json";

/** A snapshot holds what was fitted to a history, but not the history. */
const fromSnapshot = (result: Reported): boolean => !("history" in result);

/** For a POSIX shell. A result that states its `paths` outside its settings has no other setting. */
export function commandOf(result: Reported): string {
  const imported = result.scenario_table;
  const given = {
    ...(imported ? { scenarios: imported.file, steps_per_year: imported.steps_per_year } : { seed: result.seed }),
    ...("paths" in result ? { paths: result.paths } : result.settings),
  };
  const words = Object.entries(given).flatMap(([key, value]) => flags(key, value));
  const study = fromSnapshot(result) ? "snapshot.json" : quoted(result.inputs[0].file);
  return ["nestcap", result.command, ...("opening_date" in result ? [OPENING_FILE] : []), study, ...words].join(" ");
}

export function reproduction({ result, files: stored }: Source<Reported>, language: Language): Section {
  const words = EVIDENCE[language];
  const body = () => {
    const { scenario_table: imported, snapshot_hash, work = {} } = result;
    const files = [...result.inputs, ...(imported ? [imported] : [])].map(({ file, sha256 }) => [file, code(sha256)]);
    const facts: Row[] = [
      [words.version, `nestcap ${result.engine_version}`],
      ...(imported ? [] : [[words.seed, fixed(result.seed)]]),
      ...Object.entries(work).map(([key, done]) => [COMMON[language].label(key), count(done)]),
      ...(snapshot_hash ? [[words.snapshotHash, code(snapshot_hash)]] : []),
    ];
    return [
      paragraph(fromSnapshot(result) ? words.fromSnapshot : words.fromInputs),
      command(commandOf(result)),
      note(words.sameVersions(imported !== undefined)),
      table([], facts, { words: true }),
      heading(words.inputs),
      table(words.inputsHead, files, { words: true }),
      stored && note(words.stored(stored)),
    ];
  };
  return { title: words.reproduction, body };
}
