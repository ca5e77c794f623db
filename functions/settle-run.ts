import { settleRun } from "../shared/pipeline/aws/end-run.ts";
import { caught } from "../shared/pipeline/aws/failures.ts";
import { attempt } from "../shared/pipeline/aws/positions.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(attempt.extend({ error: caught.optional() }), settleRun);
