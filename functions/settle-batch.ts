import * as z from "zod";
import { settleBatch } from "../shared/pipeline/aws/closings/end-batch.ts";
import { caught } from "../shared/pipeline/aws/common/failures.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(z.object({ batch: z.string(), error: caught.optional() }), settleBatch);
