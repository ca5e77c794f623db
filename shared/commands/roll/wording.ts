import { counted, longDate } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";
import type { RollResult } from "./result.ts";

const en = {
  title: "The study rolled forward",
  rolled: ({ opening, settings, horizon }: RollResult) =>
    `Rolled by ${counted(settings.years, "year")} from ${longDate(opening.valuation_date)}, under the scenario ${settings.scenario}. The new horizon is ${counted(horizon, "year")}. The rolled study is the file snapshot.json of a stored result.`,
  years: "Year by year",
};

const fr: typeof en = {
  title: "L’étude projetée",
  rolled: ({ opening, settings, horizon }) =>
    `Projetée sur ${french.counted(settings.years, "an")} à partir du ${french.longDate(opening.valuation_date)}, selon le scénario ${settings.scenario}. Le nouvel horizon est de ${french.counted(horizon, "an")}. L’étude projetée est le fichier snapshot.json d’un résultat enregistré.`,
  years: "Année par année",
};

export const WORDING: Translated<typeof en> = { en, fr };
