import { setting } from "../common/setting.ts";
import { count, lang } from "../common/settings.ts";

export const SETTINGS = {
  scenario: setting<string>({
    help: "one of the study's plan.scenarios, or a stress that comes with nestcap",
    placeholder: "name",
    default: "base",
  }),
  years: count([1, 50], "years to roll", 1),
  same_end: setting<boolean>({ help: "keep the projection's end date, instead of its length", default: false }),
  lang,
};
