import { counted, longDate } from "../../report/wording/english.ts";
import type { Translated } from "../../report/wording/language.ts";
import type { RollResult } from "./result.ts";

const en = {
  title: "The study rolled forward",
  rolled: ({ opening, settings, horizon }: RollResult) =>
    `Rolled by ${counted(settings.years, "year")} from ${longDate(opening.valuation_date)}, under the scenario ${settings.scenario}. The new horizon is ${counted(horizon, "year")}.`,
  years: "Year by year",
};

export const WORDING: Translated<typeof en> = { en };
