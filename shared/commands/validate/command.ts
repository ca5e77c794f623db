import { type Command, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "validate",
  description: "test the study's scenarios, or an imported table",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml", "study.yaml --scenarios vendor.csv --steps-per-year 2"],
  out: { help: "write report.html, validation.json, the snapshot and comparisons.csv there", file: "validation.json" },
  json: { help: "print every comparison as JSON" },
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
};
