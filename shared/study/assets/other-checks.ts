// The rules that tie named holdings, floaters, swaps and puts to the rest of a study.

import { percent } from "../../io/quantity.ts";
import { suggest } from "../../io/suggest.ts";
import { indexNames } from "../../scenarios/named-indices.ts";
import { type Check, known } from "../common/check.ts";
import { indexNameFault } from "../common/index-names.ts";

const namedHoldingsAreSound: Check = ({ assets, models }, report) => {
  const modelled = models && [
    ...(["equity", "property"] as const).filter((name) => models[name] !== undefined),
    ...indexNames(models),
  ];
  for (const [name, held] of Object.entries(assets?.indices ?? {})) {
    const path = ["assets", "indices", name];
    const fault = indexNameFault(name);
    if (fault) report(path, fault);
    if (fault || !held) continue;
    const { follows = name, impairment, book_value, currencies } = held;
    if (follows !== null && modelled && models.indices !== null && !modelled.includes(follows)) {
      const others = modelled.length > 0 ? `, or give follows: one of ${modelled.join(", ")}` : "";
      const key = ["equity", "property"].includes(follows) ? follows : `indices.${follows}`;
      report(path, {
        message: `The holding follows ${follows}, which has no model.`,
        remedy: `Add models.${key}${others}.`,
      });
    }
    if (known(impairment) && known(book_value) && impairment > book_value)
      report([...path, "impairment"], {
        message: "It is over the book value.",
        remedy: "Give the book value before impairment.",
      });
    const shares = Object.entries(currencies ?? {});
    for (const [code] of shares.filter(([code]) => !/^[A-Z]{3}$/.test(code)))
      report([...path, "currencies", code], {
        message: "This is not a currency code.",
        remedy: "Give three capital letters, as in USD.",
      });
    const abroad = shares.reduce((sum, [, share]) => sum + (share ?? 0), 0);
    if (abroad > 1 + 1e-12)
      report([...path, "currencies"], {
        message: `The shares add up to ${percent(abroad)}.`,
        remedy: "Lower them to 100% or less in all.",
      });
  }
};

const indexCorridorsCanBeMet: Check = ({ assets, management }, report) => {
  const { index_corridors: corridors, allocation, target_weights: targets } = management ?? {};
  if (!corridors) return;
  const path = ["management", "index_corridors"];
  const held = Object.keys(assets?.indices ?? {});
  let minimums = 0;
  for (const [name, corridor] of Object.entries(corridors)) {
    const [least, greatest] = corridor ?? [];
    minimums += least ?? 0;
    if (assets && assets.indices !== null && !held.includes(name))
      report([...path, name], {
        message: "The fund has no such holding.",
        remedy: `Add assets.indices.${name}, with values of 0 if none is held yet.`,
      });
    if (known(least) && known(greatest) && least > greatest)
      report([...path, name], {
        message: `The minimum, ${least}, is over the maximum, ${greatest}.`,
        remedy: "Give the least share first.",
      });
  }
  const classes = ["equity", "property", "cash"] as const;
  const years = Math.max(1, ...classes.map((asset) => targets?.[asset]?.length ?? 0));
  const leastIn = (year: number) =>
    classes.reduce(
      (sum, asset) => sum + (targets?.[asset]?.[year] ?? targets?.[asset]?.at(-1) ?? allocation?.[asset]?.[0] ?? 0),
      minimums,
    );
  const least = Math.max(...Array.from({ length: years }, (_, year) => leastIn(year)));
  if (minimums > 0 && least > 1 + 1e-12)
    report(path, {
      message: `With those of the other classes, the minimums add up to ${percent(least)}.`,
      remedy: "Lower them to 100% or less in all.",
    });
};

const derivativesAreSound: Check = ({ assets, models, horizon }, report) => {
  for (const kind of ["swap", "put"] as const) {
    assets?.[`${kind}s`]?.forEach((line, i) => {
      if (!known(horizon) || !known(line?.term) || line.term <= horizon) return;
      const message = `The ${kind} runs for ${line.term} years, past the horizon of ${horizon}.`;
      report(["assets", `${kind}s`, i, "term"], { message, remedy: "Lengthen the horizon." });
    });
  }
  assets?.swaps?.forEach((swap, i) => {
    if (!swap?.start) return;
    if (known(swap.term) && swap.start >= swap.term)
      report(["assets", "swaps", i, "start"], {
        message: "The swap ends before its first payment.",
        remedy: "Count both start and term from today.",
      });
    if (swap.current_fixing !== undefined)
      report(["assets", "swaps", i, "current_fixing"], {
        message: "A swap that has not started has no fixing.",
        remedy: "Remove the key.",
      });
  });
  const holdings = ["equity", ...Object.keys(assets?.indices ?? {})];
  assets?.puts?.forEach((put, i) => {
    if (!put || put.on === null || assets.indices === null) return;
    const { on = "equity" } = put;
    if (!holdings.includes(on))
      report(["assets", "puts", i, "on"], { message: "The fund has no such holding.", remedy: suggest(on, holdings) });
    else if (on === "equity" && models && models.equity === undefined)
      report(["assets", "puts", i], {
        message: "The put is on equity, which has no model.",
        remedy: "Add models.equity.",
      });
  });
};

const floatersDefaultInProportion: Check = ({ assets, models }, report) => {
  if (models?.credit?.defaults !== "total") return;
  const line =
    assets?.bonds?.findIndex((bond) => bond?.floating_margin !== undefined && bond.rating !== undefined) ?? -1;
  if (line < 0) return;
  report(["assets", "bonds", line, "rating"], {
    message: "A rated floater defaults in proportion, and the credit model has defaults: total.",
    remedy: "Give floaters a credit_step and a market_value in place of a rating, or use defaults: proportional.",
  });
};

export const otherAssetsAreSound: Check = (study, report) => {
  for (const check of [namedHoldingsAreSound, indexCorridorsCanBeMet, derivativesAreSound, floatersDefaultInProportion])
    check(study, report);
};
