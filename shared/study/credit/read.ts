import { refuse } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import type { Source } from "../../io/read-context.ts";
import type { RatingChain } from "../../market/credit/chain.ts";
import { NoGenerator, ratingChain } from "../../market/credit/generator.ts";
import type { CreditParameters } from "../../scenarios/credit/parameters.ts";
import type { CreditRecord } from "../../scenarios/credit/record.ts";
import { ratingKey } from "../common/rating-names.ts";
import { fitSpreads } from "./fit-spreads.ts";
import { readTransitions } from "./read-transitions.ts";
import type { CreditKeys } from "./schema.ts";

/** What keeps the study's names from standing for the matrix's own. */
function namingFault(names: readonly string[], own: readonly string[]): string | undefined {
  const [keys, ownKeys] = [names.map(ratingKey), own.map(ratingKey)];
  if (names.length !== own.length) return `The matrix has ${own.length} ratings, and the list ${names.length}.`;
  if (new Set(keys).size < keys.length) return "A rating is given twice.";
  const moved = keys.findIndex((key, i) => ownKeys.includes(key) && ownKeys[i] !== key && !/^\d+$/.test(key));
  return moved < 0 ? undefined : `${names[moved]} has another place in the matrix.`;
}

function readChain(source: Source, { transitions: given, ratings: names }: CreditKeys) {
  const keys = typeof given === "string" ? { file: given } : given;
  const read = (bytes: Uint8Array, file: string): { chain: RatingChain; repair: CreditRecord["repair"] } | null => {
    const { ratings: own, transitions } = readTransitions(bytes, file, source, keys);
    const message = names && namingFault(names, own);
    if (message) {
      const remedy = `Give one name for each of ${own.join(", ")}, in that order.`;
      source.readContext.report(["models", "credit", "ratings"], { message, remedy });
      return null;
    }
    const ratings = names ?? own;
    if (transitions[0][own.length] > transitions[own.length - 1][own.length])
      refuse({ file }, "The first rating defaults more often than the last.", "List the best rating first.");
    try {
      const { chain, repair } = ratingChain(ratings, transitions);
      const zeroed = repair.zeroed.map(({ from, to, intensity }) => ({
        from: ratings[from],
        to: ratings[to] ?? "default",
        intensity,
      }));
      return { chain, repair: { zeroed, gap: repair.gap } };
    } catch (error) {
      if (!(error instanceof NoGenerator)) throw error;
      const remedy = "Check that it covers one year, or merge thinly populated ratings.";
      return refuse({ file }, `The matrix has no valid generator. ${error.message}`, remedy);
    }
  };
  return source.readContext.open(["models", "credit", "transitions"], keys.file, LIMITS.tableBytes, read);
}

/** Reads the files that `models.credit` names, and fits what it does not state. Null once the faults are reported. */
export async function readCredit(
  source: Source,
  keys: CreditKeys,
  valuationDate: string,
): Promise<{ model: CreditParameters; record: CreditRecord } | null> {
  const read = await readChain(source, keys);
  if (!read) return null;
  const found = keys.quotes ? await fitSpreads(source, keys, read.chain, valuationDate) : { premium: keys, record: {} };
  if (!found) return null;
  const { model, recovery, defaults, migration } = keys;
  const { alpha, mu, sigma, pi0 } = found.premium;
  return {
    model: { model, ...read.chain, recovery, alpha, mu, sigma, pi0, defaults, migration },
    record: { repair: read.repair, ...found.record },
  };
}
