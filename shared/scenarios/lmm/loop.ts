// The yearly step of the shifted market model: see `model.ts`.

import { exp, log } from "../../numerics/elementary.ts";
import { clamp, each, type Int, type Lanes, newLanes, ONE, type Real, type Reals, ZERO } from "../../numerics/lanes.ts";
import type { Panel } from "../panel-loop.ts";

/** Groups of paths stepped side by side. Each forward waits for the one before it, so one group alone would idle. */
const BAND: Int = 16;

export class Forwards {
  count: Int;
  factors: Int;
  /** δ_k */
  shifts: Reals;
  /** s_k = σ_k·b_k, by year, forward and factor. */
  volatilities: Reals;
  /** Z, with a column for each factor. */
  shocks: Panel;
  /** The term of each column of the panel of yields. */
  terms: Reals;

  /** By forward, then group of the band: y_k = F_k + δ_k, and g_k = y_k/(1 + F_k). */
  shifted: Lanes;
  weight: Lanes;
  /** By term: P(t,t+m). */
  price: Lanes;
  /** By factor: Z + Σ g_j·s_j over the forwards stepped so far, the shock as the next one's own measure sees it. */
  motion: Lanes;
  /** If it is wanted: the first factor's `motion` up to each maturity, summed over the years, and its panel. */
  travelled: Lanes = newLanes(0);
  travel: Panel | null = null;

  constructor(count: Int, shifts: Reals, volatilities: Reals, shocks: Panel, terms: Reals) {
    const factors = shocks.rowStart[1];
    this.count = count;
    this.factors = factors;
    this.shifts = shifts;
    this.volatilities = volatilities;
    this.shocks = shocks;
    this.terms = terms;
    this.shifted = newLanes(count * BAND);
    this.weight = newLanes(count * BAND);
    this.price = newLanes((count + 1) * BAND);
    this.motion = newLanes(factors * BAND);
  }
}

export function createForwards(count: Int, shifts: Reals, volatilities: Reals, shocks: Panel, terms: Reals): Forwards {
  return new Forwards(count, shifts, volatilities, shocks, terms);
}

export function trackFirstShock(forwards: Forwards, travel: Panel): void {
  forwards.travelled = newLanes((forwards.count + 1) * BAND);
  forwards.travel = travel;
}

/** Takes groups of paths from the shifted forwards `start` to the horizon, and writes every year from 1. */
export function evolveForwards(forwards: Forwards, start: Reals, prices: Panel, yields: Panel, groups: Int): void {
  const factors = forwards.factors;
  const travel = forwards.travel;
  for (let first = 0; first < groups; first += BAND) {
    const width = groups - first < BAND ? groups - first : BAND;
    restart(forwards, start, width);
    for (let year = 1; year < prices.rows; year++) {
      for (let i = 0; i < width; i++) {
        const at = (first + i) * forwards.shocks.size + year * factors;
        for (let f = 0; f < factors; f++) forwards.motion[f * BAND + i] = forwards.shocks.paths[at + f];
      }
      if (travel) addTravel(forwards, year, year, width);
      for (let fixing = year; fixing < forwards.count; fixing++) {
        step(forwards, year, fixing, width);
        if (travel) addTravel(forwards, year, fixing + 1, width);
      }
      for (let i = 0; i < width; i++) {
        writePrices(forwards, prices, year, first + i, i);
        writeYields(forwards, yields, year, first + i, i);
        if (travel) writeTravel(forwards, travel, year, first + i, i);
      }
    }
  }
}

function restart(forwards: Forwards, start: Reals, width: Int): void {
  for (let i = 0; i < width; i++) forwards.price[i] = ONE;
  for (let k = 0; k < forwards.count; k++) {
    const weight = each(start[k] / (1.0 + start[k] - forwards.shifts[k]));
    for (let i = 0; i < width; i++) {
      forwards.shifted[k * BAND + i] = each(start[k]);
      forwards.weight[k * BAND + i] = weight;
    }
  }
}

/**
 * y_k ← y_k·exp(s_k·(Z + Σ_{j≤k} ḡ_j·s_j) − ½s_k²), ḡ being the mean of g at the two ends of the year. Earlier
 * forwards have reached the end already; this one's own end is predicted, then corrected.
 */
function step(forwards: Forwards, year: Int, fixing: Int, width: Int): void {
  const factors = forwards.factors;
  const volatilities = forwards.volatilities;
  const shifted = forwards.shifted;
  const weight = forwards.weight;
  const price = forwards.price;
  const motion = forwards.motion;
  const own = (year * forwards.count + fixing) * factors;
  const at = fixing * BAND;
  const term = (fixing - year) * BAND;
  const unshift = each(1.0 - forwards.shifts[fixing]);
  const half = each(0.5);
  let square: Real = 0;
  for (let f = 0; f < factors; f++) square += volatilities[own + f] * volatilities[own + f];

  for (let i = 0; i < width; i++) {
    const before = shifted[at + i];
    const opening = weight[at + i];
    // Volatility fades out between 100% and 200%, where a lognormal rate would otherwise run off to infinity.
    const kept = clamp(ONE + ONE - before, ZERO, ONE);
    const variance = each(square) * kept * kept;
    let move = ZERO;
    for (let f = 0; f < factors; f++) move += each(volatilities[own + f]) * motion[f * BAND + i];

    const predicted = before * exp(kept * move + variance * (opening - half));
    const after = predicted * (ONE + half * variance * (predicted / (predicted + unshift) - opening));
    const discount = ONE / (after + unshift);
    const closing = after * discount;
    shifted[at + i] = after;
    weight[at + i] = closing;
    price[term + BAND + i] = price[term + i] * discount;

    const mean = half * kept * (opening + closing);
    for (let f = 0; f < factors; f++) motion[f * BAND + i] += mean * each(volatilities[own + f]);
  }
}

function addTravel(forwards: Forwards, year: Int, maturity: Int, width: Int): void {
  const travelled = forwards.travelled;
  const at = maturity * BAND;
  for (let i = 0; i < width; i++) travelled[at + i] = (year > 1 ? travelled[at + i] : ZERO) + forwards.motion[i];
}

function writeTravel(forwards: Forwards, panel: Panel, year: Int, group: Int, place: Int): void {
  const row = group * panel.size + panel.rowStart[year];
  const columns = panel.rowStart[year + 1] - panel.rowStart[year];
  for (let k = 0; k < columns; k++) panel.paths[row + k] = forwards.travelled[(year + k) * BAND + place];
}

function writePrices(forwards: Forwards, panel: Panel, year: Int, group: Int, place: Int): void {
  const values = panel.paths;
  const price = forwards.price;
  const row = group * panel.size + panel.rowStart[year];
  const terms = panel.rowStart[year + 1] - panel.rowStart[year];
  for (let column = 0; column < terms; column++) values[row + column] = price[(column + 1) * BAND + place];
}

/** 1 + R(t,k) = P(t,t+k)^(−1/k) */
function writeYields(forwards: Forwards, panel: Panel, year: Int, group: Int, place: Int): void {
  const row = group * panel.size + panel.rowStart[year];
  for (let column = 0; column < panel.rowStart[year + 1] - panel.rowStart[year]; column++) {
    const term = forwards.terms[column];
    panel.paths[row + column] = exp(each(-1.0 / term) * log(forwards.price[(term as Int) * BAND + place]));
  }
}
