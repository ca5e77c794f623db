import type { Fault } from "../../io/diagnostics.ts";

/** Other risk factors and classes of asset, and the one lower-case word that every object answers to. */
const TAKEN =
  /^(?:rates|equity|property|inflation|credit|cash|bonds|(?:\w+_)?spreads?|lapses?|mortality|longevity|expenses?|currency|constructor)$/;

/** The name of an index goes into pairs of correlations, and into result keys such as `private_equity_return`. */
export function indexNameFault(name: string): Fault | undefined {
  if (TAKEN.test(name)) return { message: `The name ${name} is taken.`, remedy: "Give the index another name." };
  if (/^[a-z][a-z0-9_]{0,39}$/.test(name)) return undefined;
  return {
    message: `${JSON.stringify(name)} cannot name an index.`,
    remedy: "Give up to 40 lower-case letters, digits and underscores, as in private_equity.",
  };
}
