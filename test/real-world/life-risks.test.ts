import { readFileSync } from "node:fs";
import { test } from "vitest";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { drive, expectAgreement, scrFigure, valuing } from "../support/engine.ts";

const EXPECTED = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"));

test("the SCR with lapse, mortality and expense factors is the reference's", async () => {
  const { snapshot } = await readStudy("test/cases/insurer/d-life.yaml", diskFiles);
  const simulation = { method: "adaptive", seed: 1, tolerance: 0.01, max_paths: 1e6 };
  const estimate = drive(capitalMethod(snapshot, simulation), valuing(snapshot, 1));
  expectAgreement(scrFigure(estimate), EXPECTED["d-life"].scr, "SCR");
});
