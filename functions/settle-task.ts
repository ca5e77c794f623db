import { caught, failureOf } from "../shared/pipeline/aws/common/failures.ts";
import { taskPosition } from "../shared/pipeline/aws/runs/positions.ts";
import { noteFault } from "../shared/pipeline/aws/runs/progress.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(taskPosition.extend({ error: caught }), ({ attempt, error, ...task }) =>
  noteFault(task, attempt, failureOf(error)),
);
