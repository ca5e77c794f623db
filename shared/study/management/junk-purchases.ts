import { percent } from "../../io/quantity.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { defaultProbabilities } from "../../market/credit/spreads.ts";
import type { CreditParameters } from "../../scenarios/credit/parameters.ts";
import type { Check } from "../common/check.ts";
import { creditIsSound } from "../credit/checks.ts";

/** On an agency's matrix, a first year takes less than this share of book value from BBB, and more from BB. */
const HEAVY_WRITE_DOWN = 0.02;

/** Defaults in proportion make junk look safe, and their write-downs build a hidden reserve: see docs/credit.md. */
export const junkIsNotFlattered: Check = (study, report) => {
  const [draft, bought] = [study.models?.credit, study.management?.new_rated_bonds];
  if (!Array.isArray(bought) || !isWhole<CreditParameters>(draft) || draft.defaults === "total") return;
  const model: CreditParameters = draft;
  let sound = true;
  creditIsSound(study, (_, { warning }) => {
    if (!warning) sound = false;
  });
  if (!sound) return;
  const defaults = defaultProbabilities(model)(model, 1);
  for (const [i, line] of bought.entries()) {
    const writeDown = (1 - model.recovery) * defaults[model.ratings.indexOf(line?.rating ?? "")];
    if (!line?.share || !(writeDown > HEAVY_WRITE_DOWN)) continue;
    report(["management", "new_rated_bonds", i, "rating"], {
      message: `Buying ${line.rating} bonds can flatter own funds and the SCR. Their defaults are spread evenly, as over countless issuers, and a first year writes ${percent(Number(writeDown.toPrecision(2)))} off their book value, which can build a hidden reserve.`,
      remedy:
        "Do not choose a rating on these figures. Compare with models.credit.defaults: total, and see docs/credit.md.",
      warning: true,
    });
  }
};
