import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "roll",
  description: "the study some years on, as a snapshot that every command takes",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --out next-year", "study.yaml --scenario rates-up --years 3 --out later"],
  ...DISTRIBUTED,
  out: { ...DISTRIBUTED.out, help: "write the rolled study there as snapshot.json, with result.json and report.html" },
  subject: () => "roll here",
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
};
