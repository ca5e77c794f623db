import { type Command, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "scenarios",
  description: "write the risk-neutral scenarios as a table",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --paths 1024 --terms 30 --out scenarios.parquet"],
  load: () => import("./method.ts"),
};
