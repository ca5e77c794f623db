import * as z from "zod";
import { enrol } from "../shared/pipeline/aws/closings/enrol.ts";
import { enrolMovement } from "../shared/pipeline/aws/closings/movement.ts";
import { handlerOf } from "./support/handler.ts";

const member = z.object({ batch: z.string(), fund: z.string() });

export const handler = handlerOf(
  z.union([member.extend({ workers: z.int().min(1) }), member.extend({ movement: z.literal(true) })]),
  async (step) => ("movement" in step ? enrolMovement(step) : enrol(step)),
);
