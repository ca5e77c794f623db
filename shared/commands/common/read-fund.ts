import { readStudy } from "../../study/read-study.ts";
import type { Input } from "./command.ts";

/** The `read` of a command that takes one study of a fund. */
export const readFund = ([{ path, files }]: readonly Input[]) => readStudy(path, files);
