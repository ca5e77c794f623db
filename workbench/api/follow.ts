import { call } from "./client.ts";
import { useReading } from "./hooks.ts";
import { type FollowedRun, isUnderWay, resultOf } from "./resources.ts";

/** A run with its progress, read often while it is under way. */
export function useRun(run: string | undefined) {
  const pause = (found: FollowedRun) => (isUnderWay(found) ? 400 : 30_000);
  return useReading(run, () => call("getRun", { params: { run: String(run) } }), pause);
}

/** A run, and its `result.json` once it has succeeded. */
export function useOutcome<Result>(id: string | undefined) {
  const { data: run, error } = useRun(id);
  const result = useReading(run?.status === "succeeded" ? id : undefined, () => resultOf<Result>(String(id)));
  return { run, result: result.data, error: error ?? result.error };
}
