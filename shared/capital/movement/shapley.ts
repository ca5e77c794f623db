// Shapley values: each player's mean effect over the orders in which the players can join.

import { uniforms } from "../../numerics/random.ts";
import { sum } from "../../numerics/statistics.ts";
import { difference, figureOf, type PairedEstimate, replicated, weighted } from "../paired-estimate.ts";

/** The worth of a set of players. */
export type Game<Player> = (players: readonly Player[]) => PairedEstimate;

export const subsetsOf = <Player>(players: readonly Player[]): Player[][] =>
  Array.from({ length: 2 ** players.length }, (_, mask) => players.filter((_, i) => (mask >> i) & 1));

/** The sets that an order passes through, from the empty one. */
export const prefixesOf = <Player>(order: readonly Player[]): Player[][] =>
  Array.from({ length: order.length + 1 }, (_, length) => order.slice(0, length));

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

const effect = <Player>(game: Game<Player>, before: readonly Player[], player: Player) =>
  difference(game([...before, player]), game(before));

/** φ_i = Σ_S |S|!(n − |S| − 1)!/n! · (v(S ∪ i) − v(S)), over the sets S without i. */
export function exactValues<Player>(players: readonly Player[], game: Game<Player>): PairedEstimate[] {
  const n = players.length;
  return players.map((player) =>
    weighted(
      ...subsetsOf(players.filter((other) => other !== player)).map((before) => {
        const weight = (factorial(before.length) * factorial(n - before.length - 1)) / factorial(n);
        return [weight, effect(game, before, player)] as const;
      }),
    ),
  );
}

/** Each player's effect when they join in this order. */
export function orderedValues<Player>(players: readonly Player[], order: readonly Player[], game: Game<Player>) {
  return players.map((player) => effect(game, order.slice(0, order.indexOf(player)), player));
}

export function drawnOrder<Player>(players: readonly Player[], seed: number, index: number): Player[] {
  const draws = uniforms({ seed, purpose: "order of causes", index }, players.length);
  return players.toSorted((a, b) => draws[players.indexOf(a)] - draws[players.indexOf(b)]);
}

/** An order and its reverse, each in a rough copy of the game that has random numbers of its own. */
export interface SampledOrder<Player> {
  readonly order: readonly Player[];
  readonly forth: Game<Player>;
  readonly back: Game<Player>;
}

/** By sample, each player's mean effect over the order and its reverse. It is exact where players interact only in twos. */
function pairedEffects<Player>(players: readonly Player[], samples: readonly SampledOrder<Player>[]) {
  return samples.map(({ order, forth, back }) => {
    const [there, home] = [orderedValues(players, order, forth), orderedValues(players, order.toReversed(), back)];
    return players.map((_, i) => weighted([0.5, there[i]], [0.5, home[i]]));
  });
}

/** Each player's share of the variance that the samples' paths give to the effects. */
export function noiseShares<Player>(players: readonly Player[], samples: readonly SampledOrder<Player>[]): number[] {
  const pairs = pairedEffects(players, samples);
  const noise = players.map((_, i) => sum(pairs.map((pair) => figureOf(pair[i]).standard_error ** 2)));
  return noise.map((own) => (sum(noise) > 0 ? own / sum(noise) : 1 / players.length));
}

/**
 * `whole` is the players' joint effect, measured more precisely than by the samples. What their effects lack of it is
 * noise, and is dealt out by `shares`, so that the values add up to it. Games that are given the same shares have values
 * that add up as the games do.
 */
export function sampledValues<Player>(
  players: readonly Player[],
  samples: readonly SampledOrder<Player>[],
  whole: PairedEstimate,
  shares = noiseShares(players, samples),
): PairedEstimate[] {
  const pairs = pairedEffects(players, samples);
  return shares.map((share, i) => {
    // The samples differ by their paths and by their orders, so their spread holds both errors.
    const own = pairs.map((pair) => pair[i].value - share * sum(pair.map(({ value }) => value)));
    return weighted([1, replicated("orders", own)], [share, whole]);
  });
}
