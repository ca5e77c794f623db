import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "run",
  description: "the SCR, with its 95% interval",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --tolerance 0.002", "study.yaml --method nested --outer 5000 --inner 500"],
  ...DISTRIBUTED,
  subject: ({ method }) => `the ${method} method`,
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
  firstPage: () => import("./first-page.ts"),
};
