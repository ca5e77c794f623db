import type { Command } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "curve",
  description: "read a risk-free curve",
  arguments: { "<file>": "EIOPA's workbook or monthly zip, or a CSV" },
  settings: SETTINGS,
  examples: ["EIOPA_RFR_20251231.zip --country France --va > curve.csv"],
  json: { help: "print JSON instead of CSV" },
  load: () => import("./method.ts"),
};
