// Where one path of a run comes from, and the text by which `--trace` finds it again.

// biome-ignore lint/style/noRestrictedImports: it works in memory, and a bundled library would slow every start.
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { RunError } from "../errors.ts";
import { describeFault, RuleFault } from "../fund/rules/fault.ts";
import type { Stream } from "../numerics/random.ts";
import type { OuterScenario } from "../scenarios/economic-model.ts";
import type { Batch } from "./method.ts";
import { OPENING, VALUATION_REPLICATES } from "./opening.ts";

export interface PathAddress extends Pick<Batch, "variant" | "rolled"> {
  readonly stream: Stream;
  readonly path: number;
  /** The real-world year that comes first, if any. */
  readonly outer?: OuterScenario;
}

/** The paths of a valuation are numbered from 0, and dealt in turn to its replicates. */
export const openingPath = (seed: number, number: number): PathAddress => ({
  stream: { seed, purpose: OPENING, index: number % VALUATION_REPLICATES },
  path: Math.floor(number / VALUATION_REPLICATES),
});

/** What `--trace` takes to replay an outer scenario. */
export const outerTrace = (scenario: OuterScenario): string => `outer:${scenario.join(",")}`;

/** A code starts with the version of its format. */
const CODE = "path1-";
const LONGEST_ADDRESS = 2 ** 24;

/** FNV-1a, so that a code that was cut or mistyped is refused and never read as another path. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

export function encodeAddress(address: PathAddress): string {
  const packed = deflateRawSync(JSON.stringify(address)).toString("base64url");
  return CODE + packed + checksum(packed);
}

/** Undefined for a text that `encodeAddress` did not write. */
export function decodeAddress(code: string): PathAddress | undefined {
  const packed = code.slice(CODE.length, -8);
  if (code !== CODE + packed + checksum(packed)) return undefined;
  try {
    const json = inflateRawSync(Buffer.from(packed, "base64url"), { maxOutputLength: LONGEST_ADDRESS });
    return JSON.parse(json.toString());
  } catch {
    return undefined;
  }
}

function flagsFor(address: PathAddress): string {
  const { stream, path, ...others } = address;
  const isPlain = stream.purpose === OPENING && !stream.importanceSampled && stream.index < VALUATION_REPLICATES;
  return isPlain && Object.values(others).every((part) => part === undefined)
    ? `--seed ${stream.seed} --trace ${path * VALUATION_REPLICATES + stream.index}`
    : `--trace ${encodeAddress(address)}`;
}

export const ruleKey = (rule: string, fund?: string): string =>
  `${fund === undefined ? "" : `funds.${fund}.`}rules.${rule}`;

/** A formula that was not finite, with the way to replay its path. */
export class PathFault extends RunError {
  private readonly fault: RuleFault;
  private readonly address: PathAddress;
  private readonly fund?: string;

  constructor(fault: RuleFault, address: PathAddress, fund?: string) {
    const where = address.outer ? " of a path that follows a real-world year" : " of a risk-neutral path";
    const what = describeFault(
      ruleKey(fault.rule, fund),
      fault.year,
      where + (address.variant ? ", under a shock or move" : ""),
    );
    super(`${what} To replay the path: nestcap value STUDY ${flagsFor(address)}`, { code: "not-finite" });
    this.fault = fault;
    this.address = address;
    this.fund = fund;
  }

  /** The same fault, once it is known how the study had been changed. */
  under(change: Partial<PathAddress>): PathFault {
    return new PathFault(this.fault, { ...this.address, ...change }, this.fund);
  }
}

/** For work on the central scenario, which `--trace central` replays. */
export function inCentralScenario<Answer>(work: () => Answer): Answer {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RuleFault)) throw error;
    const what = describeFault(ruleKey(error.rule), error.year, " of the central scenario");
    throw new RunError(`${what} To replay it: nestcap value STUDY --trace central`, { code: "not-finite" });
  }
}
