import { markEnded, statusChange } from "../shared/pipeline/aws/watch.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(statusChange, markEnded);
