import { lang, pooling, SCR_METHOD, seed, threads } from "../common/settings.ts";

export const SETTINGS = { ...SCR_METHOD, pooling, seed, threads, lang };
