import type { Command } from "../common/command.ts";

export const command: Command = {
  name: "estimate",
  description: "own funds and the ratio after market moves, by the proxy of an lsmc run",
  arguments: {
    "<result>": "the result.json of run --method lsmc",
    "[moves...]": "each a variable of the proxy and its move, as a decimal or a percentage",
  },
  settings: {},
  examples: ["results/result.json equity_return=-20% rate_10y=0.005"],
  json: { help: "print the estimate as JSON" },
  load: () => import("./method.ts"),
  view: () => import("./view.ts"),
};
