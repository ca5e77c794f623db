import { setting } from "../common/setting.ts";
import { lang, paths, seed } from "../common/settings.ts";

export const SETTINGS = {
  paths: paths("risk-neutral paths behind the simulated prices"),
  seed: setting({ ...seed, help: "seed of those paths and of the bootstraps" }),
  lang,
};
