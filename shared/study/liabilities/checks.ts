import { type Check, checkIds, known } from "../common/check.ts";

const POINTS = ["liabilities", "model_points"];
const LAPSE = ["liabilities", "dynamic_lapse"];

export const modelPointsAreSound: Check = ({ liabilities }, report) => {
  checkIds(liabilities?.model_points, POINTS, report);
  if (liabilities?.model_points?.length === 0 && liabilities.annuities !== null && !liabilities.annuities?.length) {
    const remedy = "Give at least one. A fund without policies has one with a reserve of 0.";
    report(POINTS, { message: "There is no model point.", remedy });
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
  const sign = { remedy: "Check its sign.", warning: true };
  if ((law.min ?? 0) > 0)
    report([...LAPSE, "min"], { message: "Lapses rise when the fund beats the market.", ...sign });
  if ((law.max ?? 0) < 0)
    report([...LAPSE, "max"], { message: "Lapses fall when the market beats the fund.", ...sign });
};

/** Only a stored snapshot can lack the key: a study has a default. */
export const reserveTaxIsStated: Check = ({ tax }, report) => {
  if (!tax || tax.capitalisation_reserve !== undefined) return;
  report(["tax", "capitalisation_reserve"], {
    message:
      "The snapshot does not say how the capitalisation reserve is taxed. It is kept gross, as when it was stored, though the law books it net of tax.",
    remedy: "For the law's figures, run its study again, or give this key the value net-of-tax.",
    warning: true,
  });
};
