import { SCR_BASES } from "../../capital/sensitivity/figures.ts";
import type { Move } from "../../study/common/sensitivity-keys.ts";
import { setting } from "../common/setting.ts";
import { assessment, lang, seed, threads } from "../common/settings.ts";

const SIZES = {
  by: { placeholder: "amount", help: "take this amount off that input, then add it" },
  share: { placeholder: "share", help: "the same, as a share of the input, such as 25%; -25% is the fall alone" },
  from: { placeholder: "value", help: "with --to: the first value of a range" },
  to: { placeholder: "value", help: "set the input to this, or end a range there" },
  steps: { placeholder: "n", help: "evenly spaced moves, ends included (default: 5 for a range, else 2)" },
};

export const SETTINGS = {
  moves: setting<readonly Move[]>({
    help: "market.equity, market.property, market.rates, market.spreads, a key or a table's column; may be repeated (default: the study's, or a usual set)",
    placeholder: "key",
    entries: { flag: "move", key: "input", parts: SIZES },
    check: () => import("./check-moves.ts"),
    // They are frozen in the snapshot.
    unrecorded: true,
  }),
  seed,
  threads,
  ...assessment([...SCR_BASES, "none"]),
  lang,
};
