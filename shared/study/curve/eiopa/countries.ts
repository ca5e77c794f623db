import { type Place, quote, refuse } from "../../../io/diagnostics.ts";
import { fold, suggest } from "../../../io/suggest.ts";

/** Every area that EIOPA has published a curve for: its ISO code, then its names. */
const COUNTRIES = `
  EUR/Euro/Euro area/Eurozone, AT/Austria, BE/Belgium, BG/Bulgaria, HR/Croatia, CY/Cyprus, CZ/Czechia/Czech Republic,
  DK/Denmark, EE/Estonia, FI/Finland, FR/France, DE/Germany, GR/Greece/EL, HU/Hungary, IS/Iceland, IE/Ireland,
  IT/Italy, LV/Latvia, LI/Liechtenstein, LT/Lithuania, LU/Luxembourg, MT/Malta, NL/Netherlands, NO/Norway, PL/Poland,
  PT/Portugal, RO/Romania, RU/Russia, SK/Slovakia, SI/Slovenia, ES/Spain, SE/Sweden, CH/Switzerland,
  GB/United Kingdom/UK, AU/Australia, BR/Brazil, CA/Canada, CL/Chile, CN/China, CO/Colombia, HK/Hong Kong, IN/India,
  JP/Japan, MY/Malaysia, MX/Mexico, NZ/New Zealand, SG/Singapore, ZA/South Africa, KR/South Korea, TW/Taiwan,
  TH/Thailand, TR/Turkey/Türkiye, US/United States/USA`;

const CODES = new Map(
  COUNTRIES.split(",").flatMap((entry) => {
    const names = entry.split("/").map(fold);
    return names.map((name) => [name, names[0]] as const);
  }),
);

export const isCountry = (name: string) => CODES.has(fold(name));
const identify = (name: string) => CODES.get(fold(name)) ?? fold(name);
export const sameCountry = (a: string, b: string) => identify(a) === identify(b);

/** Bulgaria and Croatia are left out, since their currency depends on the date. */
const CURRENCIES = `EUR/eur/at/be/cy/ee/fi/fr/de/gr/ie/it/lv/lt/lu/mt/nl/pt/sk/si/es CZK/cz DKK/dk HUF/hu ISK/is CHF/ch/li NOK/no
  PLN/pl RON/ro RUB/ru SEK/se GBP/gb AUD/au BRL/br CAD/ca CLP/cl CNY/cn COP/co HKD/hk INR/in JPY/jp MYR/my MXN/mx NZD/nz
  SGD/sg ZAR/za KRW/kr TWD/tw THB/th TRY/tr USD/us`;

export const currencyOf = (country: string) =>
  CURRENCIES.split(/\s+/)
    .map((entry) => entry.split("/"))
    .find((codes) => codes.includes(identify(country)))?.[0];

/** The position among a file's `names` of the country asked for, the euro area by default. */
export function findCountry(names: readonly string[], place: Place, country = "Euro"): number {
  const matches = names.flatMap((name, i) => (name !== "" && identify(name) === identify(country) ? [i] : []));
  if (matches.length > 1) refuse(place, `${quote(country)} has ${matches.length} columns.`, "Keep one.");
  if (matches.length === 1) return matches[0];
  const known = names.filter(Boolean);
  // Austria is no misspelling of Australia.
  const remedy = isCountry(country) ? `It has: ${known.join(", ")}.` : suggest(country, known);
  return refuse(place, `The file has no curve for ${quote(country)}.`, remedy);
}
