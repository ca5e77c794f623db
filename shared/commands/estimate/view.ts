import { amount, parameter, percent } from "../../report/model/cells.ts";
import { heading, paragraph, table } from "../../report/model/document.ts";
import type { View } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import { VERSION } from "../../version.ts";
import type { ProxyEstimate } from "./estimate.ts";
import { WORDING } from "./wording.ts";

export const view: View<ProxyEstimate> = ({ result }, language) => {
  const [words, common] = [WORDING[language], COMMON[language]];
  const { name, valuation_date: date, own_funds: funds, solvency_ratio: ratio, ratio_kind: kind } = result;
  const moves = Object.entries(result.moves).map(([variable, move]) => [variable, parameter(move)]);
  const change = ratio && words.ratio(ratio.standard_error.after, ratio.before, ratio.standard_error.before);
  const figures = [
    [common.ownFunds, amount(funds.after), words.ownFunds(funds.before, funds.rms_error)],
    [common.scr, amount(result.scr), words.held],
    [common.ratioNames[kind], percent(ratio?.after), change ?? common.noRatio],
  ];
  const lead = [
    moves.length > 0 && [heading(words.moves), table([], moves)],
    [heading(words.after), table([], figures), paragraph(common.ratioDefined(kind))],
  ];
  return { language, title: words.title, name, date, version: VERSION, lead, sections: [] };
};
