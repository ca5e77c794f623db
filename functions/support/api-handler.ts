import { httpRequest, serve } from "../../shared/pipeline/aws/api/http.ts";
import type { Handlers, Operation } from "../../shared/pipeline/aws/api/routes.ts";
import { addLogKeys, handlerOf, logger } from "./handler.ts";

export function apiHandlerOf<O extends Operation>(handlers: Handlers<O>) {
  return handlerOf(httpRequest, (request) => {
    addLogKeys(request.pathParameters);
    logger.appendKeys({ route: request.routeKey, request: request.requestContext.requestId });
    return serve(handlers, request, (fault) => logger.error("Failed", fault));
  });
}
