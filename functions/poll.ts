import * as z from "zod";
import { poll } from "../shared/pipeline/aws/curves/poll.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(z.unknown(), poll);
