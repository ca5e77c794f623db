import { type Charges, LIFE, MARKET } from "../../../capital/standard-formula/aggregation.ts";
import type { RegimeFigures, ShockFigures } from "../../../capital/standard-formula/figures.ts";
import { amount, type Cell, code } from "../../../report/model/cells.ts";
import {
  brief,
  type Content,
  detail,
  EVERYWHERE,
  folded,
  heading,
  note,
  paragraph,
  part,
  type Row,
  type Section,
  table,
  total,
} from "../../../report/model/document.ts";
import type { Language } from "../../../report/wording/language.ts";
import { storedText } from "../../../report/wording/stored.ts";
import { WORDING } from "../wording.ts";

/** Each charge before tax, gross then net, with a note on where it comes from. */
export function chargeRows(
  { charges, binding, input_charges, counterparty, bscr }: RegimeFigures,
  language: Language,
): Row[] {
  const words = WORDING[language];
  const origin = (name: keyof Charges): string => {
    if (name === "interest" || name === "lapse")
      return charges[name].gross || charges[name].net ? words.binds(binding[name]) : "";
    if (name === "counterparty_default" && counterparty) return words.fromExposures;
    if (!(name in input_charges)) return "";
    return input_charges[name as keyof typeof input_charges] === null ? words.inputNotGiven : words.input;
  };
  const line = (name: keyof Charges) => [
    words.charge(name),
    amount(charges[name].gross),
    amount(charges[name].net),
    origin(name),
  ];
  return [
    line("market"),
    ...MARKET.map((name) => part(...line(name))),
    line("life"),
    ...LIFE.map((name) => part(...line(name))),
    ...(["counterparty_default", "health", "non_life", "intangibles"] as const).map(line),
    total(words.requirements.bscr, amount(bscr.gross), amount(bscr.net), ""),
  ];
}

/** Under the wording's `shocksHead`. */
export const shockCells = ({ assets, best_estimate, gross, net, loss }: ShockFigures): Cell[] =>
  [assets, best_estimate, gross, net, loss].map((value) => amount(value));

/** Under the wording's `partsHead`. A result that an earlier version stored has the two charges alone. */
export const partCells = ({ parts, gross, net }: ShockFigures): Cell[] =>
  [parts?.fall_in_assets, parts?.unit_linked_reserves, parts?.guaranteed, gross, parts?.discretionary, net].map(
    (value) => value !== undefined && amount(value),
  );

/** The terminal shows unit-linked reserves only if a shock moves them. */
function chargeParts({ shocks }: RegimeFigures, language: Language): Content {
  const words = WORDING[language];
  const head = [words.shock, ...words.partsHead];
  const rows = shocks.map((shock) => [words.shockName(shock), ...partCells(shock)]);
  const omit = shocks.some(({ parts }) => parts?.unit_linked_reserves) ? [] : [2];
  return [
    brief(heading(words.partsInBrief), table(head, rows, { omit }), note(words.dynamicLapses)),
    shocks.some(({ parts }) => parts) &&
      detail(heading(words.parts), table(head, rows), words.partsExplained.map(note)),
  ];
}

function regulatoryParameters({ parameters }: RegimeFigures, language: Language): Content {
  const words = WORDING[language];
  const unchecked = parameters.filter(({ status }) => status === "unchecked").length;
  const rows = parameters.map(({ name, value, source, status }) => [
    code(name),
    words.parameterValues([value].flat(2)),
    words.sourced(storedText(source, language), words.status[status]),
  ]);
  return detail(
    folded(words.parameters, table(words.parametersHead, rows, { words: true })),
    unchecked > 0 && note(words.unchecked(unchecked)),
  );
}

export function chargesByRisk(figures: RegimeFigures, language: Language): Section {
  const words = WORDING[language];
  const shocks = figures.shocks.map((shock) => [words.shockName(shock), ...shockCells(shock)]);
  const body = () => [
    detail(paragraph(words.grossAndNet)),
    table(words.chargesHead(figures.regime), chargeRows(figures, language)),
    chargeParts(figures, language),
    folded(words.everyShock, table([words.shock, ...words.shocksHead], shocks)),
    regulatoryParameters(figures, language),
  ];
  return { title: words.charges, media: EVERYWHERE, body };
}

/** The page has the loss of every shock instead. */
export function lossesByRisk({ losses, standard_errors: errors }: RegimeFigures, language: Language): Section {
  const names = (Object.keys(losses) as (keyof typeof losses)[]).filter((name) => losses[name] !== 0);
  const rows = names.map((name) => [
    WORDING[language].shockName({ risk: name }),
    amount({ value: losses[name], standard_error: errors.losses[name] }),
  ]);
  return { title: WORDING[language].losses, media: ["terminal"], body: () => table([], rows) };
}
