// The factors of an economy whose yearly move is not normal.

import { creditDescriptor } from "./credit/descriptor.ts";
import { equityDescriptor, rateDescriptor } from "./models.ts";
import { type MovesByFactor, ranked } from "./move-sample.ts";
import type { Economy } from "./parameters.ts";
import { hasJumps } from "./real-world/parameters.ts";
import { initialRate } from "./real-world/rates.ts";
import { logReturnOfScore } from "./real-world/returns.ts";
import { isSquareRoot, stepOfScore } from "./short-rate/dynamics.ts";

const equityMoves = ({ models: { equity } }: Economy) => equity && equityDescriptor(equity).moves?.(equity);

const namedMoves = ({ models: { indices = {} } }: Economy): MovesByFactor =>
  Object.fromEntries(Object.entries(indices).map(([name, model]) => [name, equityDescriptor(model).moves?.(model)]));

export function innerMoves(economy: Economy): MovesByFactor {
  const { rates, credit } = economy.models;
  return {
    rates: rateDescriptor(rates).innerMoves?.(rates, economy.curve),
    equity: equityMoves(economy),
    ...namedMoves(economy),
    credit: credit && creditDescriptor.innerMoves(credit),
  };
}

/**
 * The moves of the real-world year. A copula of its own joins ranks, which every law keeps but Heston's: that return
 * also takes a second shock.
 */
export function outerMoves(economy: Economy): MovesByFactor {
  const { real_world, models } = economy;
  const moves: MovesByFactor = { equity: real_world.equity?.model ? undefined : equityMoves(economy) };
  for (const [name, own] of Object.entries(namedMoves(economy)))
    if (!real_world.indices?.[name]?.model) moves[name] = own;
  if (real_world.dependence) return moves;

  const law = real_world.rates;
  if (!law?.model) moves.rates = rateDescriptor(models.rates).outerMoves?.(models.rates);
  else if (isSquareRoot(law)) {
    const start = initialRate(law, economy);
    moves.rates = ranked([law, start], () => stepOfScore(law, start, 1));
  }
  const { equity, property, indices } = real_world;
  for (const [asset, own] of Object.entries({ equity, property, ...indices })) {
    if (own?.model && hasJumps(own) && own.jump_intensity > 0 && own.volatility > 0)
      moves[asset] = ranked(own, () => logReturnOfScore(own));
  }
  moves.credit = models.credit && creditDescriptor.outerMoves(models.credit);
  return moves;
}
