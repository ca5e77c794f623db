import * as z from "zod";
import { studySchema } from "./schema.ts";

/** The study's schema as editors read it. It knows each key, but not the checks across keys and tables. */
export function studyJsonSchema() {
  return z.toJSONSchema(studySchema.meta({ title: "nestcap study" }), {
    target: "draft-7",
    io: "input",
    override({ zodSchema, jsonSchema }) {
      // zod omits the default of a field that converts its input.
      if (zodSchema instanceof z.ZodDefault || zodSchema instanceof z.ZodPrefault) {
        jsonSchema.default = zodSchema.def.defaultValue;
      }
    },
  });
}
