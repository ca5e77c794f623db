import { fundNames, fundsOf } from "../../fund/company.ts";
import { policiesIn } from "../../fund/policies/policies.ts";
import type { FundSnapshot, Snapshot } from "../../study/common/snapshot.ts";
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
  const ofFund = (title: string, fund: FundSnapshot) => {
    const { horizon, management, tax, assets, liabilities, standard_formula, ring_fenced, assets_alone } = fund;
    const { model_points: _points, mortality: _table, ...behaviour } = liabilities;
    const size = { horizon, [words.bondLines]: assets.bonds.length, [words.modelPoints]: policiesIn(liabilities).rows };
    const owed = !assets_alone && { liabilities: behaviour };
    const fenced = ring_fenced && { ring_fenced };
    return folded(title, anyValue({ ...size, ...fenced, ...owed, management, tax, standard_formula }, language));
  };
  const ofStudy = (study: Snapshot) => {
    const [{ models, real_world, standard_formula }, names] = [study, fundNames(study)];
    const ofCompany = names.length > 0 && standard_formula && { standard_formula };
    return [
      anyValue({ models, real_world, ...ofCompany, ...alsoStated }, language),
      ...fundsOf(study).map((fund, k) => ofFund(names[k] ?? words.fund, fund)),
    ];
  };
  return {
    title: words.assumptions,
    body: () => snapshot && [paragraph(words.underKeys), stated ? anyValue(stated, language) : ofStudy(snapshot)],
  };
}
