import { readDate } from "../../shared/io/dates.ts";
import { quote, refuse } from "../../shared/io/diagnostics.ts";
import type { ListedCurve } from "../../shared/pipeline/aws/common/resources.ts";
import { print, printJson } from "../terminal.ts";
import { type Client, connect } from "./client.ts";
import type { CloudFlags } from "./flags.ts";
import { shortHash } from "./show.ts";

export function dateOf(text: string): string {
  const date = readDate(text);
  return typeof date === "string" ? date : refuse({ key: "date" }, date.message, date.remedy);
}

async function curvesOf(api: Client, date: string): Promise<ListedCurve[]> {
  const curves: ListedCurve[] = [];
  let after: string | undefined;
  do {
    const { items, next } = await api("listCurves", { query: { limit: 100, after } });
    curves.push(...items.filter((curve) => curve.date === date));
    after = next ?? undefined;
  } while (after);
  return curves;
}

/** The hash of the date's one curve whose hash starts so. */
export async function wholeHash(api: Client, date: string, start: string, key: string): Promise<string> {
  if (!/^[0-9a-f]{8,64}$/.test(start))
    refuse(
      { key },
      `${quote(start)} is not a hash.`,
      "Give its first 8 digits or more, from nestcap cloud list curves.",
    );
  const curves = await curvesOf(api, date);
  const found = curves.filter(({ hash }) => hash.startsWith(start));
  if (found.length === 1) return found[0].hash;
  const stored = curves.map(({ hash }) => (found.length > 0 ? hash : shortHash(hash))).join(", ");
  return refuse(
    { key },
    `${found.length > 0 ? "More than one" : "No"} curve of ${date} has a hash that starts with ${start}.`,
    stored ? `Give one of ${stored}.` : "The stack holds no curve of that date.",
  );
}

export async function changeCurve(
  operation: "withdrawCurve" | "reinstateCurve",
  day: string,
  start: string,
  flags: CloudFlags & { readonly reason: string },
): Promise<void> {
  const date = dateOf(day);
  const api = await connect(flags);
  const hash = await wholeHash(api, date, start, "hash");
  const changed = await api(operation, { params: { date, hash }, body: { reason: flags.reason } });
  if (flags.json) return printJson(changed);
  const current = (await curvesOf(api, date)).find(({ status }) => status === "in-force");
  print([
    ...(changed.withdrawn ? [`${shortHash(hash)} is withdrawn.`] : []),
    current
      ? `The curve in force for ${date} is ${shortHash(current.hash)}, from ${current.file}. Results on any other are superseded.`
      : `No curve of ${date} is in force. Closings of that date wait for one.`,
  ]);
}
