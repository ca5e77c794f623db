import type { Path } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import type { Source } from "../../io/read-context.ts";
import type { RatingChain } from "../../market/credit/chain.ts";
import type { Values } from "../../numerics/parameter-search.ts";
import { mean } from "../../numerics/statistics.ts";
import { fitPremium, shortEndPremium, yearsToSettle } from "../../scenarios/credit/calibration.ts";
import { fitMoments, momentsOf } from "../../scenarios/credit/history-calibration.ts";
import type { SpreadFit, SpreadHistory } from "../../scenarios/credit/record.ts";
import { findRating } from "../common/rating-names.ts";
import { readObservations } from "../history/read.ts";
import { readSpreads } from "./read-spreads.ts";
import type { CreditKeys } from "./schema.ts";

type FittedKeys = Extract<CreditKeys, { quotes: object }>;

const PARAMETERS = ["alpha", "mu", "sigma", "pi0"] as const;
/** Today's spreads hardly tell these. */
const ANCHORED = ["alpha", "sigma"] as const;
const FEWEST_OBSERVATIONS = 30;
/** A fit is poor if its RMS error exceeds this share of the mean spread. */
const POOR_FIT = 0.1;

const at = (...keys: string[]): Path => ["models", "credit", ...keys];

function refuse({ readContext }: Source, path: Path, message: string, remedy: string): null {
  readContext.report(path, { message, remedy });
  return null;
}

const stated = (keys: Partial<Values>, names: readonly string[]): Values =>
  Object.fromEntries(
    Object.entries(keys).filter(([name, value]) => names.includes(name) && value !== undefined),
  ) as Values;

async function fitHistory(
  source: Source,
  { history: keys, recovery }: Pick<Required<FittedKeys>, "history" | "recovery">,
  chain: RatingChain,
  held: Values,
  until: string,
): Promise<SpreadHistory | null> {
  const rating = findRating(keys.rating, chain.ratings);
  if (typeof rating !== "string") return refuse(source, at("history", "rating"), rating.message, rating.remedy);
  if (Object.keys(held).length === ANCHORED.length)
    return refuse(source, at("history"), "alpha and sigma are both given.", "Remove the history, or one of them.");
  if (held.sigma === 0)
    return refuse(
      source,
      at("history"),
      "With a sigma of 0 the spread cannot move.",
      "Remove the history, and give alpha.",
    );
  const series = await source.readContext.open(at("history", "file"), keys.file, LIMITS.tableBytes, (bytes, file) =>
    readObservations(bytes, file, keys, until, source),
  );
  if (!series) return null;
  const values = series.map(({ value }) => value);
  if (values.length < FEWEST_OBSERVATIONS || new Set(values).size === 1 || mean(values) <= 0) {
    const message = `The series' ${values.length} values up to ${until} cannot tell four moments of a spread.`;
    return refuse(source, at("history"), message, `Give at least ${FEWEST_OBSERVATIONS}, positive and not all equal.`);
  }
  const observed = momentsOf(values);
  const { premium, moments, flags } = fitMoments({ chain, recovery, rating, term: keys.term }, observed, held);
  const { alpha, mu, sigma } = premium;
  const rough = "Only the skewness and kurtosis of the history tell alpha from sigma, so both anchors are rough.";
  return {
    observations: values.length,
    from: series[0].date,
    to: series[series.length - 1].date,
    observed,
    model: moments,
    ...{ alpha, mu, sigma },
    flags: [...flags.map((flag) => `In the fit to history: ${flag}`), ...(Object.keys(held).length ? [] : [rough])],
  };
}

/** The premium that fits `models.credit.quotes`, and the record of its fits. Null once the faults are reported. */
export async function fitSpreads(source: Source, keys: FittedKeys, chain: RatingChain, valuationDate: string) {
  const { quotes: file, recovery, penalties, alpha, mu, sigma, pi0 } = keys;
  const held = stated({ alpha, mu, sigma, pi0 }, PARAMETERS);
  const unknowns = PARAMETERS.filter((name) => held[name] === undefined);
  if (unknowns.length === 0)
    return refuse(source, at("quotes"), "Every parameter is stated too.", "Remove the quotes, or those to fit.");
  const twice = Object.keys(keys.anchors).find((name) => held[name] !== undefined);
  if (twice) return refuse(source, at("anchors", twice), `${twice} is stated too.`, "Remove one of the two.");
  const given = stated({ ...keys.anchors, ...held }, ANCHORED);
  const loose = ANCHORED.filter((name) => given[name] === undefined);
  if (loose.length > 0 && !keys.history) {
    const message = `Today's spreads hardly tell ${loose.join(" or ")}, and a free fit loses the volatility of spreads.`;
    return refuse(source, at("quotes"), message, "For each, give a value or an anchor, or add history.");
  }

  const history =
    keys.history && (await fitHistory(source, { history: keys.history, recovery }, chain, given, valuationDate));
  const quotes = await source.readContext.open(at("quotes", "file"), file.file, LIMITS.tableBytes, (bytes, name) =>
    readSpreads(bytes, name, { ...file, ratings: chain.ratings, recovery }, source),
  );
  if (!quotes || history === null) return null;
  const needed = Math.max(unknowns.filter((name) => name === "mu" || name === "pi0").length, 1);
  if (quotes.length < needed)
    return refuse(source, at("quotes"), `The table has ${quotes.length} spreads.`, `Give at least ${needed}.`);

  const found = { alpha: history?.alpha, sigma: history?.sigma, pi0: shortEndPremium(chain, recovery, quotes) };
  const anchors = stated({ ...found, ...keys.anchors }, unknowns);
  const { premium, spreads, objective, flags } = fitPremium({ chain, recovery, quotes, anchors, penalties, held });
  const rms_error = Math.sqrt(mean(quotes.map(({ spread }, i) => (spreads[i] - spread) ** 2)));
  const level = mean(quotes.map(({ spread }) => Math.abs(spread)));
  const [error, longest] = [(1e4 * rms_error).toFixed(1), Math.max(...quotes.map(({ term }) => term))];
  const notes = [
    file.date !== valuationDate && `The quotes are dated ${file.date}, but the valuation date is ${valuationDate}.`,
    rms_error > POOR_FIT * level &&
      `The fit is loose: its RMS error is ${error} bp, on spreads of ${(1e4 * level).toFixed(1)} bp on average.`,
    yearsToSettle(premium) > longest && `The premium is still far from mu at the last quote, ${longest} years.`,
  ];
  const fit: SpreadFit = {
    date: file.date,
    spreads: quotes.map((quote, i) => ({ ...quote, model_spread: spreads[i] })),
    anchors,
    rms_error,
    objective,
    flags: [...notes.filter((note) => note !== false), ...flags],
  };
  return { premium, record: { quotes: fit, ...(history && { history }) } };
}
