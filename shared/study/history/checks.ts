import type { Path } from "../../io/diagnostics.ts";
import { INDICES } from "../../scenarios/estimation/fits.ts";
import { joinedSeries } from "./samples.ts";
import type { HistorySeries } from "./series.ts";

/** Reports the keys of a `history` block that contradict each other, and gives whether there is none. */
export function keysAgree(history: HistorySeries): boolean {
  const { rates, hedge_funds: hedgeFunds, dependence, bonds } = history.keys;
  let sound = true;
  const refuse = (path: Path, message: string, remedy: string) => {
    history.refuse(path, message, remedy);
    sound = false;
  };

  for (const name of INDICES) {
    const keys = history.keys[name];
    if (keys?.use && keys.income_yield === undefined && name !== "hedge_funds") {
      const remedy = "Add income_yield: the yearly dividends or rent of a price index, or 0 for a total return.";
      refuse([name, "use"], "The real-world year needs a total return, and a price index leaves income out.", remedy);
    }
    const { bins, jump_volatility: jump, fit = [], use } = history.tableOf(name) ?? {};
    if (bins?.some((cut, i) => i > 0 && cut <= bins[i - 1]))
      refuse([name, "bins"], "The values do not rise.", "Give them in rising order.");
    if (jump !== undefined && ![...fit, use].includes("merton-moments"))
      refuse([name, "jump_volatility"], "Only merton-moments holds it.", "Add that to fit, or remove this key.");
  }
  if (hedgeFunds?.use) refuse(["hedge_funds", "use"], "The fund has no class of hedge funds.", "Remove use.");

  if (dependence) {
    const joined = joinedSeries(history);
    const path = ["dependence", "between"];
    for (const name of joined.filter((one) => !history.tableOf(one)))
      refuse(path, `There is no series of ${name}.`, `Give history.${name} a file, or leave it out.`);
    if (joined.length < 2) refuse(path, "A copula needs two different series.", "Add one, or remove dependence.");
    if (dependence.use && joined.includes("hedge_funds"))
      refuse(path, "The real-world year has no hedge funds.", "List the other series in between.");
  }

  if (bonds) {
    if (bonds.use && rates?.use) refuse(["bonds", "use"], "history.rates.use gives the rates too.", "Keep one.");
    if (Object.values(bonds).includes("history") && !rates)
      refuse(["bonds"], "It holds a parameter at history, and there is no history.rates.", "Add it, or give a number.");
    const models = new Set([...(bonds.fit ?? []), bonds.use].filter(Boolean));
    if (typeof bonds.volatility === "number" && models.size !== 1)
      refuse(["bonds", "volatility"], "It has another unit in each model.", "Give fit: [vasicek] or fit: [cir].");
  }
  return sound;
}
