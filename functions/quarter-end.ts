import * as z from "zod";
import { closeQuarter } from "../shared/pipeline/aws/closings/quarter-end.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(z.object({ time: z.iso.datetime() }), closeQuarter);
