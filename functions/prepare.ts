import { attempt } from "../shared/pipeline/aws/runs/positions.ts";
import { prepare } from "../shared/pipeline/aws/runs/prepare.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(attempt, prepare);
