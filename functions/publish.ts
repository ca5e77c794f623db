import { position } from "../shared/pipeline/aws/runs/positions.ts";
import { publish } from "../shared/pipeline/aws/runs/stages.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(position, publish);
