import fc from "fast-check";
import { expect, test } from "vitest";
import { drawnOrder, exactValues, sampledValues } from "../../shared/capital/movement/shapley.ts";
import { exact, figureOf, halfSampled, replicated } from "../../shared/capital/paired-estimate.ts";
import { uniforms } from "../../shared/numerics/random.ts";
import { variance } from "../../shared/numerics/statistics.ts";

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
  const samples = [0, 1, 2, 3].map((i) => ({ order: drawnOrder(PLAYERS, seed, i), forth: game, back: game }));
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
  const stated = Math.sqrt(mean((run) => figureOf(run).standard_error ** 2));
  expect(Math.abs(mean(({ value }) => value) - 10)).toBeLessThan((4 * stated) / Math.sqrt(runs.length));
  expect(Math.abs(Math.sqrt(mean(({ value }) => (value - 10) ** 2)) / stated - 1)).toBeLessThan(0.15);
});

test("half-samples give a plain mean its usual errors, and a small change across a kink an error of its own size", () => {
  const drawn = (seed, count = 16) =>
    Array.from(uniforms({ seed, purpose: "replicates", index: 0 }, count), (u) => Math.sqrt(12) * (u - 0.5));
  for (const count of [2, 5, 16]) {
    const { errors } = halfSampled("paths", count, (average) => average(drawn(1, count)))((value) => value);
    const usual = replicated("paths", drawn(1, count)).errors.paths;
    for (const [i, term] of usual.entries()) expect(errors.paths[i]).toBeCloseTo(term, 12);
  }
  // The mean has an error of 0.25, so its positive part gains either 0.01 or nothing: a spread of 0.005.
  const gain = (mean) => Math.max(mean + 0.01, 0) - Math.max(mean, 0);
  const runs = Array.from({ length: 400 }, (_, seed) =>
    halfSampled("paths", 16, (average) => average(drawn(seed)))(gain),
  );
  const stated = runs.reduce((sum, run) => sum + figureOf(run).standard_error ** 2, 0) / runs.length;
  expect(Math.abs(Math.sqrt(variance(runs.map(({ value }) => value)) / stated) - 1)).toBeLessThan(0.15);
});
