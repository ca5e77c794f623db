import { markEnded, statusChange } from "../shared/pipeline/aws/runs/watch.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(statusChange, markEnded);
