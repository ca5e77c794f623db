import type { Path } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { generatorOf, type RatingChain } from "../../market/credit/chain.ts";
import { premiumMean } from "../../market/credit/premium.ts";
import { type CreditParameters, isRandom } from "../../scenarios/credit/parameters.ts";
import { type Check, known } from "../common/check.ts";

const at = (...keys: string[]): Path => ["models", "credit", ...keys];
/** A repair that moves a probability by more than this is worth a look. */
const USUAL_GAP = 0.002;

/** A stored snapshot may have been edited. */
function isChain(chain: RatingChain): boolean {
  const { ratings, eigenvalues, vectors } = chain;
  const lengths = [new Set(ratings).size, eigenvalues.length, vectors.length, ...vectors.map((row) => row.length)];
  if (lengths.some((length) => length !== ratings.length)) return false;
  try {
    return generatorOf(chain).every((row, i) => row.every((intensity, j) => i === j || intensity > -1e-9));
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

export const creditIsSound: Check = ({ models, real_world, calibration }, report) => {
  const warning = (path: Path, message: string, remedy: string) => report(path, { message, remedy, warning: true });
  if (models && models.credit === undefined && real_world?.credit)
    report(["real_world", "credit"], {
      message: "Credit has no model.",
      remedy: "Add models.credit, or remove this key.",
    });
  const draft = models?.credit;
  if (!isWhole<CreditParameters>(draft)) return;
  const model: CreditParameters = draft;
  if (!isChain(model)) {
    const message = "The ratings, eigenvalues and vectors are not those of a generator.";
    report(at("vectors"), { message, remedy: "Make the snapshot again from its study." });
  }
  if (model.defaults === "total" && (real_world?.default ?? "off") === "off") {
    const message = "An SCR's real-world year migrates proportionally, so it leaves out single-name risk in that year.";
    warning(at("defaults"), message, "Give each line its issuer, or assess concentration apart.");
  }
  if (model.migration === "expected" && isRandom(model))
    warning(at("migration"), "The expected matrix lets some value leak.", "Use pathwise for figures that you file.");

  const [drift, mean] = [real_world?.credit?.drift, premiumMean(model, 1)];
  const driftKey = ["real_world", "credit", "drift"];
  if (drift && !isRandom(model)) {
    const message = "A premium that is not random follows its forwards, and takes no drift.";
    report(driftKey, { message, remedy: "Remove it, or give a sigma and defaults that are not deterministic." });
  } else if (drift && drift <= -mean) {
    const remedy = `Give more than ${-Math.floor(1e4 * mean) / 1e4}.`;
    report(driftKey, { message: "The drift takes the mean premium to 0 or under.", remedy });
  }

  const { repair, quotes, history } = calibration?.credit ?? {};
  const remedy = "See nestcap calibrate for the fit.";
  if (known(repair?.gap) && repair.gap > USUAL_GAP) {
    const moved = percent(Number(repair.gap.toFixed(4)));
    warning(at("transitions"), `Repairing the generator moves a one-year probability by ${moved}.`, remedy);
  }
  for (const message of [...(history?.flags ?? []), ...(quotes?.flags ?? [])])
    if (message) warning(at(), message, remedy);
};
