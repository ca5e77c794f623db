import { taskPosition } from "../shared/pipeline/aws/positions.ts";
import { value } from "../shared/pipeline/aws/stages.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(taskPosition, value);
