import { type Command, DISTRIBUTED, STUDY } from "../common/command.ts";
import { SETTINGS } from "./settings.ts";

export const command: Command = {
  name: "what-if",
  description: "the ratio after rates, equity and spreads move together, or a proxy of it",
  arguments: STUDY,
  settings: SETTINGS,
  examples: ["study.yaml --rates -0.5% --equity -20% --spreads 0.5%", "study.yaml --out proxy"],
  ...DISTRIBUTED,
  subject: () => "what-if here",
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
};
