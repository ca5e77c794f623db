/** Words that no French text holds, and that few English sentences or labels lack. */
export const ENGLISH =
  /(?<![\p{L}\d_./’-])(the|and|of|is|are|with|to|in|for|by|own funds|years?|rates?|equity|lapses?|paths|shock|assets|benefits|risk)(?![\p{L}\d_/-]|\.\w)/iu;
