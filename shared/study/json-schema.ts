import * as z from "zod";
import { formsOf } from "../io/yaml/fields.ts";
import { FUND_KEYS } from "./common/check.ts";
import { FORMULA_OF_BOTH, FORMULA_OF_FUND, fundTerms } from "./company-schema.ts";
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

/** A fund's blocks refer to those at the top of the study. Its management is looser if it has no liabilities. */
function fundsJson(keys: readonly string[]) {
  const like = (key: string, description = "As in a study of one fund.") => ({
    description,
    allOf: [{ $ref: `#/properties/${key}` }],
  });
  const fund = {
    description: "One of the company's funds.",
    type: "object",
    properties: {
      ...Object.fromEntries(keys.map((key) => [key, like(key)])),
      liabilities: like("liabilities", "As in a study of one fund. A fund of assets alone has none."),
      management: {
        description: "As in a study of one fund. For a fund of assets alone, every key of it is optional.",
        type: "object",
      },
      ...toJson(z.object(fundTerms)).properties,
      standard_formula: {
        description: `What holds for this fund: ${[...FORMULA_OF_BOTH, ...FORMULA_OF_FUND, "restricted_own_funds"].join(", ")}.`,
        type: "object",
      },
    },
    required: ["assets"],
    dependencies: { liabilities: { required: ["management"], properties: { management: like("management") } } },
    additionalProperties: false,
  };
  const description = "Several funds by name, in place of assets, liabilities and management.";
  return { description, type: "object", additionalProperties: fund };
}

/** The study's schema as editors read it. It knows each key, but not the checks across keys and tables. */
export function studyJsonSchema() {
  const { properties = {}, required = [], ...study } = toJson(studySchema.meta({ title: "nestcap study" }));
  const isFundKey = (key: string) => FUND_KEYS.includes(key);
  return {
    ...study,
    properties: { ...properties, funds: fundsJson(Object.keys(properties).filter(isFundKey)) },
    required: required.filter((key) => !isFundKey(key)),
    if: { required: ["funds"] },
    else: { required: required.filter(isFundKey) },
  };
}

export function programmeJsonSchema() {
  return toJson(programmeStudySchema.meta({ title: "nestcap programme study" }));
}
