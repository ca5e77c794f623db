import { MATURITY, ZERO_RATE } from "../quantities.ts";
import type { Columns } from "./table.ts";

export const CURVE = { maturity: MATURITY, rate: ZERO_RATE } as const satisfies Columns;
