import * as z from "zod";
import { problem, ROUTES, type Route, rolesOf } from "./routes.ts";

function schemaOf(schema: z.ZodType, io: "input" | "output") {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, {
    io,
    override({ jsonSchema }) {
      // Answers may gain fields, and a format says more than its pattern.
      if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  return rest;
}

function parametersIn(place: string, schema: z.ZodObject | undefined) {
  const { properties = {}, required = [] } = schema ? schemaOf(schema, "input") : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

function describe(operationId: string, route: Route) {
  const json = (schema: object) => ({ content: { "application/json": { schema } } });
  return {
    operationId,
    summary: route.summary,
    "x-roles": rolesOf(route),
    parameters: [
      ...parametersIn("path", route.params),
      ...parametersIn("query", route.query),
      ...parametersIn("header", route.headers),
    ],
    ...(route.body && { requestBody: { required: true, ...json(schemaOf(route.body, "input")) } }),
    responses: {
      [route.status ?? 200]: { description: route.summary, ...json(schemaOf(route.response, "output")) },
      default: { $ref: "#/components/responses/problem" },
    },
  };
}

export function openApi() {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of Object.entries(ROUTES)) {
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: describe(name, route) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "nestcap", version: "1", description: "Runs, funds, closings and curves of a nestcap stack." },
    security: [{ iam: [] }, { jwt: [] }],
    paths,
    components: {
      securitySchemes: {
        iam: {
          type: "apiKey",
          in: "header",
          name: "Authorization",
          description: "AWS Signature Version 4, for execute-api.",
        },
        jwt: {
          type: "http",
          scheme: "bearer",
          bearerFormat: "JWT",
          description: "If the stack was deployed with jwt.",
        },
      },
      responses: {
        problem: {
          description: "400 bad input, 404 not found, 409 not in a state for this, 500 a fault of the stack.",
          content: { "application/problem+json": { schema: schemaOf(problem, "output") } },
        },
      },
    },
  };
}
