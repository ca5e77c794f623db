// Writes schema/openapi.json. Run it after changing the API's routes or resources.
import { writeFileSync } from "node:fs";
import { openApi } from "../shared/pipeline/aws/api/openapi.ts";

writeFileSync(new URL("../schema/openapi.json", import.meta.url), `${JSON.stringify(openApi(), null, 2)}\n`);
