import { settleRun } from "../shared/pipeline/aws/closings/end-batch.ts";
import { caught } from "../shared/pipeline/aws/common/failures.ts";
import { attempt } from "../shared/pipeline/aws/runs/positions.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(attempt.extend({ error: caught.optional() }), settleRun);
