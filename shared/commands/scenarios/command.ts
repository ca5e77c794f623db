import { type Command, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "scenarios",
  description: "write risk-neutral or real-world scenarios as a table",
  arguments: STUDY,
  settings: SETTINGS,
  examples: [
    "study.yaml --paths 1024 --terms 30 --out scenarios.parquet",
    "study.yaml --real-world --years 5 --paths 1000 --out years.csv",
  ],
  load: () => import("./method.ts"),
};
