import { type Command, JSON_RESULT, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "roll",
  description: "the study some years on, as a snapshot that every command takes",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --out next-year", "study.yaml --scenario rates-up --years 3 --out later"],
  out: { help: "write the rolled snapshot.json there, with roll.json and report.html", file: "roll.json" },
  json: JSON_RESULT,
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
};
