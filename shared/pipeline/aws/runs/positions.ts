// What passes between the states of the run workflow: a position, never data.

import * as z from "zod";

/** One go at a run, and one execution. Whatever an earlier attempt still says is ignored. */
export const attempt = z.object({ run: z.string(), attempt: z.int() });
export const position = attempt.extend({ round: z.int() });
export const taskPosition = position.extend({ task: z.int() });

export type Attempt = z.infer<typeof attempt>;
export type Position = z.infer<typeof position>;
export type TaskPosition = z.infer<typeof taskPosition>;
