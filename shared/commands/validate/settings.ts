import { lang, SCENARIO_SOURCE } from "../common/settings.ts";

export const SETTINGS = { ...SCENARIO_SOURCE, lang };
