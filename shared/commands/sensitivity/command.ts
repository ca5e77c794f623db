import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "sensitivity",
  description: "move inputs one at a time: own funds, time value, SCR and ratio",
  arguments: STUDY,
  settings: SETTINGS,
  examples: [
    "study.yaml --out results",
    "study.yaml --move curve --by 0.5% --move models.equity.volatility --share 25%",
    "study.yaml --move management.new_bond_term --from 5 --to 15 --steps 3 --scr none",
  ],
  ...DISTRIBUTED,
  blocks: ["sensitivity"],
  subject: () => "sensitivity here",
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
  firstPage: () => import("./first-page.ts"),
};
