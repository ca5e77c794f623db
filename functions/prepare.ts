import { attempt } from "../shared/pipeline/aws/positions.ts";
import { prepare } from "../shared/pipeline/aws/prepare.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(attempt, prepare);
