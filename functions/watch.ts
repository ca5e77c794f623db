import { markEnded, statusChange } from "../shared/pipeline/aws/closings/watch.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(statusChange, markEnded);
