import * as z from "zod";
import { formsOf } from "../io/yaml/fields.ts";
import { programmeStudySchema } from "./programme/schema.ts";
import { studySchema } from "./schema.ts";

function toJson(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    override({ zodSchema, jsonSchema }) {
      // zod omits the default of a field that converts its input.
      if (zodSchema instanceof z.ZodDefault || zodSchema instanceof z.ZodPrefault) {
        jsonSchema.default = zodSchema.def.defaultValue;
      }
      const forms = formsOf.get(zodSchema)?.forms;
      if (forms) jsonSchema.anyOf = forms.map(toJson).map(({ $schema: _draft, ...form }) => form);
    },
  });
}

/** The study's schema as editors read it. It knows each key, but not the checks across keys and tables. */
export function studyJsonSchema() {
  return toJson(studySchema.meta({ title: "nestcap study" }));
}

export function programmeJsonSchema() {
  return toJson(programmeStudySchema.meta({ title: "nestcap programme study" }));
}
