// Decides which input goes with which cause, so that every study on the way is one that a user could have written.

import { valueAt } from "../edits.ts";
import { regimeOn } from "../standard-formula/parameters.ts";
import { type Bridge, type Closing, EVENTS, type FrozenMovement } from "./bridge.ts";
import { differingInputs } from "./differences.ts";
import { CAUSES, SIDES, type Side } from "./figures.ts";
import { alike, type MovedInput, movedInputs } from "./inputs.ts";

/** Why a study cannot be valued, if it cannot. It is made inside, since making it may fail too. */
export type Fault = (study: () => Closing) => Promise<string | undefined>;

/** A projected amount is taken for the closing's within this share of it. */
const ROUNDING = 1e-11;

const isSide = ({ cause }: MovedInput): boolean => cause === "assets" || cause === "liabilities";
const nameOf = ({ at }: MovedInput): string => at.join(".");
const ofCause = (inputs: readonly MovedInput[], cause: string) => inputs.filter((input) => input.cause === cause);

/** What still differs from the closing once these inputs are taken. */
function remaining(bridge: Bridge, taken: readonly MovedInput[]): MovedInput[] {
  const left = bridge.ends
    .flatMap(({ years }) => movedInputs(bridge.with(years, taken), bridge.closing, bridge.gap > 0, ROUNDING))
    .filter(({ cause }) => cause);
  return left
    .filter(({ at }, i) => left.findIndex((other) => alike(other.at, at)) === i)
    .map((input) => {
      // A table that the closing has dropped leaves with the policies that used it.
      const isDropped = valueAt(bridge.closing, input.at) === undefined;
      const isUsed = input.at.at(-2) === "mortality_tables" && isDropped;
      return isUsed && left.some(({ cause }) => cause === "liabilities") ? { ...input, cause: "liabilities" } : input;
    });
}

/** `byRegime` says whether the SCR follows the rules in force on each date. */
export async function freezeMovement(bridge: Bridge, fault: Fault, byRegime: boolean) {
  const notices: string[] = [];
  const faultWith = async (inputs: readonly MovedInput[]) => {
    for (const { years } of bridge.ends) {
      const found = await fault(() => bridge.with(years, inputs));
      if (found) return found;
    }
    return undefined;
  };

  // The period's events can move an assumption that was as expected: inflation moves expenses, for one.
  const events = bridge.events();
  const impossible = await fault(() => bridge.with(bridge.ends[0].years, events));
  const assumptions = [
    ...remaining(bridge, []),
    ...(events.length > 0 && !impossible ? remaining(bridge, events) : []),
  ];
  const found = [...events, ...assumptions.filter((input) => !isSide(input))];
  let waiting = found.filter(({ at }, i) => found.findIndex((other) => alike(other.at, at)) === i);

  // An input that does not fit the projected positions, such as the corridor of a new holding, waits for the actual ones.
  let inputs: MovedInput[] = [];
  const take = async (some: readonly MovedInput[]) => {
    if (some.length === 0 || (await faultWith([...inputs, ...some]))) return;
    inputs = [...inputs, ...some];
    waiting = waiting.filter((input) => !some.includes(input));
  };
  await take(waiting);
  for (let before = -1; waiting.length > 0 && inputs.length > before; ) {
    before = inputs.length;
    for (const cause of CAUSES) await take(ofCause(waiting, cause));
    for (const input of waiting) await take([input]);
  }
  for (const input of waiting) {
    const reason = await faultWith([...inputs, input]);
    notices.push(`${nameOf(input)} counts in portfolio, since it does not fit the opening's positions. ${reason}`);
  }

  // A cause that cannot be changed without another joins it.
  for (const cause of CAUSES) {
    const own = ofCause(inputs, cause);
    const reason = own.length > 0 && own.length < inputs.length && (await faultWith(own));
    if (!reason) continue;
    const others = CAUSES.filter((other) => other !== cause && ofCause(inputs, other).length > 0);
    let host = others[others.length - 1];
    for (const other of others) if (!(await faultWith([...own, ...ofCause(inputs, other)]))) host = other;
    inputs = inputs.map((input) => (own.includes(input) ? { ...input, cause: host } : input));
    notices.push(`${own.map(nameOf).join(", ")} cannot change alone, and counts in ${host}. ${reason}`);
  }

  const sideOf = ({ at }: MovedInput): Side =>
    at.includes("liabilities") || at.includes("rules") ? "liabilities" : "assets";
  const positions = remaining(bridge, inputs)
    .filter(({ at }) => !EVENTS.includes(at[0]))
    .map((input) => (isSide(input) ? input : { ...input, cause: sideOf(input) }));
  const first: Side[] = [];
  if (SIDES.every((side) => ofCause(positions, side).length > 0)) {
    for (const side of SIDES) if (!(await faultWith([...inputs, ...ofCause(positions, side)]))) first.push(side);
    if (first.length === 0)
      notices.push("Neither assets nor liabilities can be replaced alone, so portfolio is not split.");
  }

  const [before, after] = [bridge.opening, bridge.closing].map(({ valuation_date }) => regimeOn(valuation_date));
  const regime = byRegime && before !== after ? [{ at: ["regime"], cause: "regime" } as const] : [];
  const all = [...inputs, ...regime, ...positions];
  const differences = [
    ...differingInputs(bridge, all),
    ...regime.map(({ cause }) => ({ input: "regime", table: false, from: before, to: after, cause })),
  ];
  const frozen: FrozenMovement = { opening: bridge.opening, inputs: all, first, differences };
  return { frozen, notices };
}
