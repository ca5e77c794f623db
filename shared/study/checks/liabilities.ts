import { type Check, checkIds, known } from "./check.ts";

const POINTS = ["liabilities", "model_points"];
const MORTALITY = ["liabilities", "mortality"];
const LAPSE = ["liabilities", "dynamic_lapse"];

/** A table that ends with more than this share of a model point's lives still alive was probably cut short. */
const CUT_SHORT = 0.05;

export const modelPointsAreSound: Check = ({ liabilities }, report) => {
  checkIds(liabilities?.model_points, POINTS, report);
  if (liabilities?.model_points?.length === 0) {
    const remedy = "Give at least one. A fund without policies has one with a reserve of 0.";
    report(POINTS, { message: "There is no model point.", remedy });
  }
};

export const survivorsNeverRise: Check = ({ liabilities }, report) => {
  const { first_age, lx } = liabilities?.mortality ?? {};
  if (!lx || !known(first_age)) return;
  const remedy = "Give the survivors at each age, not the death rates.";
  if (lx.length === 0 || lx[0] === 0) report(MORTALITY, { message: "The table starts with no survivors.", remedy });
  lx.forEach((survivors, i) => {
    const before = lx[i - 1];
    if (!known(survivors) || !known(before) || survivors <= before) return;
    report([...MORTALITY, "lx", i], {
      message: `lx rises from ${before} to ${survivors} at age ${first_age + i}.`,
      remedy,
    });
  });
};

export const agesAreInTheTable: Check = ({ liabilities, horizon }, report) => {
  const { first_age, lx } = liabilities?.mortality ?? {};
  if (!lx?.length || !known(first_age)) return;
  const lastAge = first_age + lx.length - 1;
  const lastSurvivors = lx[lx.length - 1] ?? 0;
  let cutShort = false;
  liabilities?.model_points?.forEach((point, i) => {
    if (!known(point?.age)) return;
    const survivors = point.age > lastAge ? 0 : lx[point.age - first_age];
    const remedy = "Correct the age, or extend the mortality table.";
    if (point.age < first_age) {
      const message = `Age ${point.age} is before the mortality table's first, ${first_age}.`;
      report([...POINTS, i, "age"], { message, remedy });
    } else if (survivors === 0) {
      const message = `The mortality table has no survivor at age ${point.age}, so these policies all end in the first year.`;
      report([...POINTS, i, "age"], { message, remedy, doubt: true });
    } else if (known(survivors) && known(horizon) && point.age + horizon > lastAge) {
      cutShort ||= lastSurvivors > CUT_SHORT * survivors;
    }
  });
  if (cutShort) {
    const message = `The table stops at age ${lastAge}, so all who reach it within the horizon die that year.`;
    report(MORTALITY, { message, remedy: "Extend the table.", doubt: true });
  }
};

export const lapseKnotsAreInOrder: Check = ({ liabilities }, report) => {
  const law = liabilities?.dynamic_lapse;
  if (!law || (law.max === 0 && law.min === 0)) return;
  const segments = [
    ["alpha", "beta", "max"],
    ["beta", "gamma", undefined],
    ["gamma", "delta", "min"],
  ] as const;
  for (const [left, right, height] of segments) {
    const [from, to] = [law[left], law[right]];
    if (!known(from) || !known(to)) continue;
    if (from > to) {
      const message = `${left} (${from}) is over ${right} (${to}).`;
      report([...LAPSE, left], { message, remedy: "Order the knots: alpha < beta ≤ gamma < delta." });
    } else if (from === to && height && law[height]) {
      const message = `${left} equals ${right}, so ${height} would never apply.`;
      report([...LAPSE, left], { message, remedy: `Set ${left} under ${right}, or ${height} to 0.` });
    }
  }
  const sign = { remedy: "Check its sign.", doubt: true };
  if ((law.min ?? 0) > 0)
    report([...LAPSE, "min"], { message: "Lapses rise when the fund beats the market.", ...sign });
  if ((law.max ?? 0) < 0)
    report([...LAPSE, "max"], { message: "Lapses fall when the market beats the fund.", ...sign });
};
