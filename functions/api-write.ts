import { writes } from "../shared/pipeline/aws/api/writes.ts";
import { apiHandlerOf } from "./support/api-handler.ts";

export const handler = apiHandlerOf(writes);
