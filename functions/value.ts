import { taskPosition } from "../shared/pipeline/aws/runs/positions.ts";
import { value } from "../shared/pipeline/aws/runs/stages.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(taskPosition, value);
