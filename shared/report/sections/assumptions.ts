import { policiesIn } from "../../fund/policies/policies.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { folded, paragraph, type Section } from "../model/document.ts";
import { EVIDENCE } from "../wording/evidence.ts";
import type { Language } from "../wording/language.ts";
import { anyValue } from "./any-value.ts";

export interface Stated {
  /** Parameters to list in place of the fund's. */
  readonly stated?: object;
  /** Parameters to list after the fund's models. */
  readonly alsoStated?: object;
}

export function assumptions(
  snapshot: Snapshot | undefined,
  language: Language,
  { stated, alsoStated }: Stated,
): Section {
  const words = EVIDENCE[language];
  const ofFund = ({
    horizon,
    models,
    real_world,
    management,
    tax,
    assets,
    liabilities,
    standard_formula,
  }: Snapshot) => {
    const { model_points: _points, mortality: _table, ...behaviour } = liabilities;
    const size = { horizon, [words.bondLines]: assets.bonds.length, [words.modelPoints]: policiesIn(liabilities).rows };
    return [
      anyValue({ models, real_world, ...alsoStated }, language),
      folded(words.fund, anyValue({ ...size, liabilities: behaviour, management, tax, standard_formula }, language)),
    ];
  };
  return {
    title: words.assumptions,
    body: () => snapshot && [paragraph(words.underKeys), stated ? anyValue(stated, language) : ofFund(snapshot)],
  };
}
