// The central governments of the European Economic Area, whose bonds in their own currency bear no spread or
// concentration charge (Delegated Regulation, articles 180(2) and 187(3)).

import { plainWords } from "../../io/tables/unit-words.ts";

/** Code, currency, then names and adjectives in English, French and the state's own language. */
const STATES = [
  "AT EUR austria autriche osterreich austrian",
  "BE EUR belgium belgique belgie belgian belge",
  "BG EUR bulgaria bulgarie bulgarian",
  "CY EUR cyprus chypre",
  "CZ CZK czechia czech tcheque tchequie",
  "DE EUR germany allemagne deutschland german allemand allemande",
  "DK DKK denmark danemark danmark danish",
  "EE EUR estonia estonie",
  "ES EUR spain espagne espana spanish espagnol",
  "FI EUR finland finlande finnish",
  "FR EUR france french francais francaise",
  "GR EUR greece grece greek hellenic hellenique",
  "HR EUR croatia croatie",
  "HU HUF hungary hongrie hungarian",
  "IE EUR ireland irlande irish",
  "IS ISK iceland islande",
  "IT EUR italy italie italia italian italiana italien italienne",
  "LI CHF liechtenstein",
  "LT EUR lithuania lituanie",
  "LU EUR luxembourg",
  "LV EUR latvia lettonie",
  "MT EUR malta malte",
  "NL EUR netherlands paysbas nederlanden dutch",
  "NO NOK norway norvege norge norwegian",
  "PL PLN poland pologne polska polish",
  "PT EUR portugal portuguese portugaise portuguesa portugais",
  "RO RON romania roumanie",
  "SE SEK sweden suede sverige swedish",
  "SI EUR slovenia slovenie",
  "SK EUR slovakia slovaquie slovak slovaque",
].map((line) => line.split(" "));

const BULGARIAN_EURO = "2026-01-01";
const OF_STATE =
  /^(?:republic|republique|republik|repubblica|republica|bundesrepublik|federal|federale|kingdom|royaume|reino|koninkrijk|grand|duchy|duche|state|etat|staat|government|gouvernement|govt|treasury|tresor|of|the|de|d|du|des|der|la|l)$/;

/** How a column of types marks a sovereign. */
export const isSovereignMark = (cell: string) =>
  /^(?:(?:obligations?|emprunts?|dettes?) (?:d')?)?(?:souverain(?:e|s|es)?|sovereigns?|(?:central )?governments?|govt|gov|govies|etats?|staatsanleihen?|oat|btp|bunds?)(?: bonds?)?$/.test(
    plainWords(cell),
  );

/** The state whose whole name this is. "Banque de France" and "Ile-de-France" are none. */
export function stateNamed(issuer: string): string | undefined {
  const words = plainWords(issuer).replace(/pays.bas/, "paysbas");
  const [name, ...others] = words.split(/[^a-z\d]+/).filter((word) => word && !OF_STATE.test(word));
  return others.length === 0 ? STATES.find((state) => state.includes(name, 2))?.[0] : undefined;
}

export function currencyOf(state: string | undefined, day: string | null): string | undefined {
  if (state === "BG" && (day ?? "") < BULGARIAN_EURO) return "BGN";
  return STATES.find(([code]) => code === state)?.[1];
}
