import fc from "fast-check";
import { expect, test } from "vitest";
import { drawnOrder, exactValues, sampledValues } from "../../shared/capital/movement/shapley.ts";
import { exact } from "../../shared/capital/paired-estimate.ts";

const PLAYERS = [0, 1, 2, 3, 4];

/** Each bonus is earned once all of its members have joined, so they share it equally. */
const bonuses = (most) =>
  fc.array(fc.tuple(fc.subarray(PLAYERS, { minLength: 1, maxLength: most }), fc.integer({ min: -99, max: 99 })));
const gameOf = (all) => (joined) =>
  exact(all.reduce((sum, [members, bonus]) => sum + (members.every((one) => joined.includes(one)) ? bonus : 0), 0));
const shareOf = (all, player) =>
  all.reduce((sum, [members, bonus]) => sum + (members.includes(player) ? bonus / members.length : 0), 0);

function sampled(all, seed) {
  const game = gameOf(all);
  const samples = [0, 1, 2, 3].map((i) => ({ order: drawnOrder(PLAYERS, seed, i), game }));
  return sampledValues(PLAYERS, samples, game(PLAYERS));
}

test("exact values share each joint effect equally, and sampled ones do where players interact in twos", () => {
  const agree = (values, all) => {
    for (const player of PLAYERS) expect(values[player].value).toBeCloseTo(shareOf(all, player), 9);
  };
  const options = { seed: 1, numRuns: 30 };
  fc.assert(
    fc.property(bonuses(5), (all) => agree(exactValues(PLAYERS, gameOf(all)), all)),
    options,
  );
  fc.assert(
    fc.property(bonuses(2), (all) => agree(sampled(all, 1), all)),
    options,
  );
});

test("where three interact, sampled values are unbiased, and state the error of their sample of orders", () => {
  const runs = Array.from({ length: 400 }, (_, seed) => sampled([[[0, 1, 2], 30]], seed)[0]);
  const mean = (of) => runs.reduce((sum, run) => sum + of(run), 0) / runs.length;
  const stated = Math.sqrt(mean(({ errors }) => errors["orders 0"][0] ** 2));
  expect(Math.abs(mean(({ value }) => value) - 10)).toBeLessThan((4 * stated) / Math.sqrt(runs.length));
  expect(Math.abs(Math.sqrt(mean(({ value }) => (value - 10) ** 2)) / stated - 1)).toBeLessThan(0.15);
});
