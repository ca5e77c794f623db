import * as z from "zod";
import { enrol } from "../shared/pipeline/aws/closings/enrol.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(z.object({ batch: z.string(), fund: z.string(), workers: z.int().min(1) }), enrol);
