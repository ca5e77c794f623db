import { position } from "../shared/pipeline/aws/positions.ts";
import { reduce } from "../shared/pipeline/aws/stages.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(position, reduce);
