import { type Command, STUDY } from "../common/command.ts";

export const command: Command = {
  name: "check",
  description: "check a study without running it",
  arguments: STUDY,
  settings: {},
  examples: ["study.yaml"],
  json: { help: "print the control totals, or the problems, as JSON", failure: { valid: false } },
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
};
