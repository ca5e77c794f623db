import type { Translated } from "../../report/wording/language.ts";

const en = { title: "Market-consistent balance sheet" };

export const WORDING: Translated<typeof en> = { en };
