export * from "../fan-sample.ts";
