import * as z from "zod";
import { openBatch } from "../shared/pipeline/aws/closings/open-batch.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(z.object({ batch: z.string() }), openBatch);
