import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "standard-formula",
  description: "the standard formula's SCR, the MCR and the risk margin",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --out results", "study.yaml --regime 2027 --compare"],
  ...DISTRIBUTED,
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
  firstPage: () => import("./first-page.ts"),
};
