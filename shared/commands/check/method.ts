import type { Printout, Request } from "../common/command.ts";
import { checkAnyStudy } from "./check.ts";

export const act = async ({ args: [path] }: Request<object>) => ({ result: await checkAnyStudy(path) });

export const printout = (summary: object): Printout => ({ json: { valid: true, ...summary } });
