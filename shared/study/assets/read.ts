import type { Assets } from "../../fund/fund.ts";
import type { Report } from "../../io/diagnostics.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { Closing } from "../common/extract.ts";
import type { FundSnapshot } from "../common/snapshot.ts";
import { readBonds, readLinkers } from "./bonds.ts";
import { readHolding } from "./holdings.ts";
import { draftOptions } from "./rate-options.ts";
import type { AssetKeys } from "./schema.ts";

/** `ratings` are the credit model's. A fund that sells its oldest equity first needs the lines in order. */
export async function readAssets(
  closing: Closing,
  assets: AssetKeys,
  ratings: Draft<readonly string[]> | undefined,
  sellsOldestFirst: boolean,
): Promise<Draft<Assets>> {
  if (!assets) return null;
  const { cash, bonds, linkers, equity, property, caps, floors, indices, swaps, puts } = assets;
  const { report } = closing;
  return {
    cash,
    bonds: bonds === undefined ? [] : await readBonds(closing, bonds, ratings),
    ...(linkers !== undefined && { linkers: await readLinkers(closing, linkers) }),
    ...(equity !== undefined && { equity: await readHolding(closing, "equity", equity, sellsOldestFirst) }),
    ...(property !== undefined && { property: await readHolding(closing, "property", property, false) }),
    caps: draftOptions("caps", caps, report),
    ...(floors !== undefined && { floors: draftOptions("floors", floors, report) }),
    ...(indices !== undefined && { indices }),
    ...(swaps !== undefined && { swaps }),
    ...(puts !== undefined && { puts }),
  };
}

/** The fund with its options sized from their premiums, and its linkers, swaps and puts repriced. Each step is loaded only if needed. */
export async function fitAssetsToPrices(read: FundSnapshot, keys: AssetKeys, report: Report): Promise<FundSnapshot> {
  const options = [...(keys?.caps ?? []), ...(keys?.floors ?? [])];
  const priced =
    keys && (keys.swaps || keys.puts || read.assets.bonds.some((bond) => "margin_is_implied" in bond))
      ? (await import("./reprice-others.ts")).repriceOthers(read, report)
      : read;
  const sized = options.some((option) => option?.premium !== undefined)
    ? (await import("./size-options.ts")).sizeOptions(priced, keys, report)
    : priced;
  return sized.assets.linkers?.some((line) => "market_value" in line)
    ? (await import("./reprice-linkers.ts")).repriceLinkers(sized, report)
    : sized;
}

/** The readers of TPT files and inventories, which few studies need. */
export const lookThrough = () => import("./look-through/read.ts");
