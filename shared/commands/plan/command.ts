import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "plan",
  description: "solvency in each year of the business plan, under stresses and random futures",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --out orsa", "study.yaml --futures 1000 --threshold 150%", "study.yaml --reverse 100%"],
  ...DISTRIBUTED,
  subject: () => "plan here",
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
  firstPage: () => import("./first-page.ts"),
};
