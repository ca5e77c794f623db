// Methods made of methods.

import type { Edit } from "./edits.ts";
import type { Batch, Method } from "./method.ts";

/** Runs methods side by side: each round holds the next batches of all those that have not ended. */
export function* inLockstep<Answers extends readonly unknown[]>(
  label: string,
  methods: { readonly [K in keyof Answers]: Method<Answers[K]> },
): Method<Answers> {
  const steps = methods.map((method) => method.next());
  while (steps.some((step) => !step.done)) {
    const asked = steps.map((step) => (step.done ? [] : step.value.batches));
    const means = [...(yield { label, batches: asked.flat() })];
    for (const [i, method] of methods.entries())
      if (!steps[i].done) steps[i] = method.next(means.splice(0, asked[i].length));
  }
  return steps.map((step) => step.value) as unknown as Answers;
}

/** Runs a method with a change to each of its batches. */
export function* rewritten<Answer>(method: Method<Answer>, change: (batch: Batch) => Batch): Method<Answer> {
  let step = method.next();
  while (!step.done) step = method.next(yield { ...step.value, batches: step.value.batches.map(change) });
  return step.value;
}

/** Runs a method that was given the edited study, among workers that hold the original. */
export function onEdited<Answer>(edits: readonly Edit[], method: Method<Answer>): Method<Answer> {
  return edits.length === 0
    ? method
    : rewritten(method, (batch) => ({
        ...batch,
        variant: {
          edits,
          ...batch.variant,
          ...(batch.variant?.edits && { edits: [...edits, ...batch.variant.edits] }),
        },
      }));
}

/** Runs a method whose yearly accounts will not be read. */
export function withoutYears<Answer>(method: Method<Answer>): Method<Answer> {
  return rewritten(method, (batch) => ({ ...batch, yearly: false }));
}

/** Runs a method that was given a seed other than the run's. */
export function onSeed<Answer>(seed: number, method: Method<Answer>): Method<Answer> {
  return rewritten(method, (batch) => ({ ...batch, seed }));
}
