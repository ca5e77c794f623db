import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "value",
  description: "today's balance sheet",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --paths 65536", "study.yaml --trace central", "study.yaml --scenarios table.csv"],
  ...DISTRIBUTED,
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
  firstPage: () => import("./first-page.ts"),
};
