// Shapley values: each player's mean effect over the orders in which the players can join.

import { uniforms } from "../../numerics/random.ts";
import { sum, variance } from "../../numerics/statistics.ts";
import { difference, figureOf, type PairedEstimate, weighted } from "../paired-estimate.ts";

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

/**
 * From independent samples, each an order and its reverse in a rough copy of the game. Such a pair is exact where players
 * interact only two at a time. `whole` is the players' joint effect, measured more precisely. What the rough effects
 * lack of it is noise, and is shared out as their variances are, so that the values add up to it.
 */
export function sampledValues<Player>(
  players: readonly Player[],
  samples: readonly { readonly order: readonly Player[]; readonly game: Game<Player> }[],
  whole: PairedEstimate,
): PairedEstimate[] {
  const pairs = samples.map(({ order, game }) => {
    const [forth, back] = [order, order.toReversed()].map((one) => orderedValues(players, one, game));
    return players.map((_, i) => weighted([0.5, forth[i]], [0.5, back[i]]));
  });
  const means = players.map((_, i) => weighted(...pairs.map((pair) => [1 / pairs.length, pair[i]] as const)));
  const noise = means.map((one) => figureOf(one).standard_error ** 2);
  const lacking = weighted([1, whole], ...means.map((one) => [-1, one] as const));
  return means.map((one, i) => {
    const share = sum(noise) > 0 ? noise[i] / sum(noise) : 1 / players.length;
    // The samples differ by their paths and by their orders. The first is counted already.
    const ofOrders = Math.max(variance(pairs.map((pair) => pair[i].value)) / pairs.length - noise[i], 0);
    return weighted([1, one], [share, lacking], [1, { value: 0, errors: { [`orders ${i}`]: [Math.sqrt(ofOrders)] } }]);
  });
}
