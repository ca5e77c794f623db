import { ingest, objectCreated } from "../shared/pipeline/aws/closings/ingest.ts";
import { handlerOf } from "./support/handler.ts";

export const handler = handlerOf(objectCreated, ingest);
