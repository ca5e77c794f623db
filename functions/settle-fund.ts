import * as z from "zod";
import { settleFund } from "../shared/pipeline/aws/closings/end-batch.ts";
import { caught } from "../shared/pipeline/aws/common/failures.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(
  z.object({ batch: z.string(), fund: z.string(), stage: z.literal("movement").optional(), error: caught }),
  settleFund,
);
