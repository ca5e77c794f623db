import { type Method, pathsIn } from "./method.ts";

/** Runs a method, and notes its work and the worst book gap on any of its paths. Random futures count their own. */
export function* withRunStats<Answer>(
  method: Method<Answer>,
): Method<{ answer: Answer; bookGap: number; innerPaths: number; rounds: number }> {
  let [bookGap, innerPaths, rounds] = [0, 0, 0];
  let step = method.next();
  while (!step.done) {
    const means = yield step.value;
    bookGap = Math.max(bookGap, ...means.map((batch) => batch.bookGap));
    innerPaths += pathsIn(step.value.batches.filter((batch) => !batch.futures));
    rounds++;
    step = method.next(means);
  }
  return { answer: step.value, bookGap, innerPaths, rounds };
}
