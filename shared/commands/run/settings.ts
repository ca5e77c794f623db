import { lang, pooling, previous, SCR_METHOD, seed, threads } from "../common/settings.ts";

export const SETTINGS = { ...SCR_METHOD, pooling, seed, threads, lang, previous };
