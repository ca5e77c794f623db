import { anyValue } from "../any-value.ts";
import { code, folded, heading, lede, note, type Row, type Section, table } from "../blocks.ts";
import { type Content, html } from "../markup.ts";
import { amount, labelOf } from "../numbers.ts";
import type { AnySource, Reported, Source } from "../source.ts";

const quoted = (word: string): string => (/^[\w./:=,+%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function flags(key: string, value: unknown): string[] {
  const flag = `--${key.replaceAll("_", "-")}`;
  if (Array.isArray(value)) return value.flatMap((item) => flags(key, item));
  if (value === undefined || value === false) return [];
  return value === true ? [flag] : [flag, quoted(String(value))];
}

const tableOf = (result: Reported) => ("scenario_table" in result ? result.scenario_table : undefined);

/** A snapshot holds what was fitted to a history, but not the history. */
const fromSnapshot = (result: Reported): boolean => !("history" in result);

/** For a POSIX shell. */
export function commandOf(result: Reported): string {
  const imported = tableOf(result);
  const given = {
    ...(imported ? { scenarios: imported.file, steps_per_year: imported.steps_per_year } : { seed: result.seed }),
    ...(result.command === "validate" ? { paths: result.paths } : "settings" in result && result.settings),
  };
  const words = Object.entries(given).flatMap(([key, value]) => flags(key, value));
  const study = fromSnapshot(result) ? "snapshot.json" : quoted(result.inputs[0].file);
  return ["nestcap", result.command, study, ...words].join(" ");
}

export function reproduction({ result, files: stored }: AnySource): Section {
  const body = () => {
    const imported = tableOf(result);
    const work = Object.entries("work" in result ? result.work : {});
    const files = [...result.inputs, ...(imported ? [imported] : [])];
    const facts: Row[] = [
      ["Version", `nestcap ${result.engine_version}`],
      ...(imported ? [] : [["Seed", result.seed]]),
      ...work.map(([key, count]) => [labelOf(key), typeof count === "number" && amount(count)]),
      ...("snapshot_hash" in result ? [["SHA-256 of snapshot.json", code(result.snapshot_hash)]] : []),
    ];
    return [
      lede(
        fromSnapshot(result)
          ? "This command repeats the figures, from the snapshot of the study that is stored beside this page."
          : "This command repeats the figures, in the folder of the input files.",
      ),
      html`<pre>${commandOf(result)}</pre>`,
      note(
        `Use the same versions of nestcap and Node${imported ? ", and put the scenario table in the folder" : ""}. The number of threads does not matter.`,
      ),
      table([], facts, "words"),
      heading("Input files"),
      table(
        ["File", "SHA-256"],
        files.map(({ file, sha256 }) => [file, code(sha256)]),
        "words",
      ),
      stored &&
        note(`Stored with this page: ${stored.join(", ")}. No other file in its folder is part of this result.`),
    ];
  };
  return { title: "Reproducing it", body };
}

function stated({ result, snapshot }: Source): Content {
  if ("programme" in result) return anyValue({ programme: "programme" in snapshot && snapshot.programme });
  const { horizon, models, real_world, management, tax, assets, liabilities, standard_formula } = snapshot;
  const { model_points, mortality: _table, ...behaviour } = liabilities;
  const size = { horizon, "bond lines": assets.bonds.length, "model points": model_points.length };
  return [
    anyValue({
      models,
      real_world,
      ...("allocation" in result && { allocation: { limits: result.allocation.limits } }),
    }),
    folded(
      "The fund and its management",
      anyValue({ ...size, liabilities: behaviour, management, tax, standard_formula }),
    ),
  ];
}

export function assumptions(source: Source): Section {
  const body = () => [
    lede("The study’s parameters, stated or fitted, under their keys. Rates are decimals."),
    stated(source),
  ];
  return { title: "Assumptions", body };
}
