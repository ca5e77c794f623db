import { type Command, DISTRIBUTED } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "movement",
  description: "why own funds, the SCR and the ratio moved between two closings",
  arguments: {
    "<opening>": "the earlier closing: a study, a snapshot.json, a result.json or the folder of a result",
    "<closing>": "the later one, or another study of the same date",
  },
  settings: SETTINGS,
  examples: ["2024/study.yaml 2025/study.yaml --out movement", "results-q4 results-q1 --scr nested"],
  ...DISTRIBUTED,
  subject: () => "movement here",
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
  firstPage: () => import("./first-page.ts"),
};
