import type { Answer } from "../../shared/pipeline/aws/api/routes.ts";
import type { Figures as AllFigures } from "../../shared/pipeline/aws/common/resources.ts";
import type { RatioKind } from "../../shared/report/wording/common.ts";
import { ApiError, call, ownPath, send } from "./client.ts";

export type {
  FollowedRun,
  FundResource as Fund,
  ListedCurve as Curve,
  RankedEntry as Closing,
  RunResource as Run,
} from "../../shared/pipeline/aws/common/resources.ts";

export type Figures = Omit<AllFigures, "quantiles">;
export type Batch = Answer<"getBatch">;

export const isUnderWay = ({ status }: { readonly status: string }): boolean =>
  ["queued", "waiting", "running"].includes(status);

/** A record that an earlier version stored has no kind. */
export const kindOf = (figures: Figures): RatioKind => figures.ratio_kind ?? figures.solvency_ratio_basis ?? "nested";

/** Links expire, so each is asked for when it is needed. */
export async function linkToFile(run: string, name: string): Promise<string> {
  const file = (await call("getReports", { params: { run } })).files.find((one) => one.name === name);
  if (!file) throw new ApiError(404, name);
  return ownPath(file.url);
}

export async function resultOf<Result>(run: string): Promise<Result> {
  return (await send(await linkToFile(run, "result.json"))).json();
}
