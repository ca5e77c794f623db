import { type Command, JSON_RESULT } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "calibrate",
  description: "fit the models to quotes and to history, and show how well each fits",
  arguments: { "<study>": "the study's YAML file, a stored snapshot.json, or a YAML file with only a history block" },
  settings: SETTINGS,
  examples: ["study.yaml", "history.yaml", "study.yaml --paths 131072 --out fit"],
  out: {
    help: "write report.html, calibration.json, the fits' tables and the snapshot there",
    file: "calibration.json",
  },
  json: JSON_RESULT,
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
};
