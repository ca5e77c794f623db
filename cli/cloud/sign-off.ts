import { refuse } from "../../shared/io/diagnostics.ts";
import type { SignOff } from "../../shared/pipeline/aws/common/resources.ts";
import { print, printJson, warn } from "../terminal.ts";
import { type Client, connect } from "./client.ts";
import { dateOf } from "./curves.ts";
import { type CloudFlags, count } from "./flags.ts";
import { FIGURE_COLUMNS, figureCells, minute, NONE, shortHash, tabulate } from "./show.ts";

function signOffLines({ date, version, by, at, reason, curve_hash, funds, left_out }: SignOff): string[] {
  return [
    `Signed off for ${date} by ${by} at ${minute(at)} UTC: version ${version}, on curve ${shortHash(curve_hash)}.`,
    ...(reason ? [`Reason: ${reason}`] : []),
    ...(left_out.length > 0 ? [`Left out: ${left_out.join(", ")}.`] : []),
    "",
    ...tabulate(
      ["Fund", ...FIGURE_COLUMNS, "Run"],
      funds.map(({ fund, run, figures }) => [fund, ...figureCells(figures, "run"), run]),
    ),
  ];
}

export async function showFigures(day: string, flags: CloudFlags): Promise<void> {
  const date = dateOf(day);
  const figures = await (await connect(flags))("getFigures", { params: { date } });
  if (flags.json) return printJson(figures);
  const { sign_off, funds } = figures;
  const unsigned = funds.filter(({ result }) => !result?.signed_off);
  const rows = unsigned.map(({ fund, result, obstacle }) => [
    fund,
    obstacle ? "no" : "yes",
    ...figureCells(result, "run"),
    result?.run ?? NONE,
  ]);
  print(sign_off ? signOffLines(sign_off) : [`${date} is not signed off.`]);
  if (rows.length > 0)
    print(["", "Results that are not signed off:", "", ...tabulate(["Fund", "Ready", ...FIGURE_COLUMNS, "Run"], rows)]);
  warn(funds.flatMap(({ fund, obstacle }) => (obstacle ? [`${fund}: ${obstacle}`] : [])));
}

/** Every fund's best result. A fund is never left out unasked. */
async function readyRuns(api: Client, date: string): Promise<string[]> {
  const { funds } = await api("getFigures", { params: { date } });
  if (funds.length === 0) refuse({}, "No fund is registered.", "Name the runs to sign off.");
  const obstacles = funds.flatMap(({ fund, obstacle }) => (obstacle ? [`${fund}: ${obstacle}`] : []));
  if (obstacles.length > 0)
    refuse({}, obstacles.join(" "), "Close those funds, or name the runs of the others to sign them off alone.");
  return funds.flatMap(({ result }) => result?.run ?? []);
}

export async function signOff(
  day: string,
  named: string[],
  { reason, ...flags }: CloudFlags & { readonly replaces?: unknown; readonly reason?: string },
): Promise<void> {
  const date = dateOf(day);
  const replaces = flags.replaces === undefined ? undefined : count(flags.replaces, "--replaces", 999_998);
  if (replaces && !reason) refuse({ key: "--reason" }, "A sign-off is to be replaced.", "Say why.");
  const api = await connect(flags);
  const runs = named.length > 0 ? named : await readyRuns(api, date);
  const signed = await api("signOff", { body: { date, runs, replaces, reason } });
  if (flags.json) printJson(signed);
  else print(signOffLines(signed));
}
