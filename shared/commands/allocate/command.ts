import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { FUND_SETTINGS, PROGRAMME_SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "allocate",
  description: "the best asset mix for a solvency ratio, and the efficient frontier",
  arguments: STUDY,
  settings: { ...FUND_SETTINGS, ...PROGRAMME_SETTINGS },
  examples: [
    "study.yaml --ratio 180% --out results",
    "study.yaml --objective value_in_force --scr standard-formula --frontier 0",
  ],
  ...DISTRIBUTED,
  blocks: ["allocation", "programme"],
  subject: () => "allocate here",
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
  firstPage: () => import("./first-page.ts"),
};
