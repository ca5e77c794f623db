import { reads } from "../shared/pipeline/aws/api/reads.ts";
import { apiHandlerOf } from "./support/api-handler.ts";

export const handler = apiHandlerOf(reads);
