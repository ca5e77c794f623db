import { expect, test } from "vitest";
import { allocate, programme } from "../../shared/index.ts";
import { nestcap } from "../support/command.ts";
import { problemsOf } from "../support/study.ts";

const STUDY = "test/cases/b2.yaml";

test("the flags after a --move belong to it", () => {
  const flags = "--move curve --by 0.5% --move management.new_bond_term --from 5 --to 9 --steps 3";
  const { cases } = nestcap(
    "sensitivity",
    STUDY,
    ...`${flags} --scr none --paths 32 --threads 1 --json`.split(" "),
  ).json();
  expect(cases.map(({ label, from }) => [label, from])).toEqual([
    ["-0.005", null],
    ["+0.005", null],
    ["= 5", 10],
    ["= 7", 10],
    ["= 9", 10],
  ]);
  expect(nestcap("sensitivity", STUDY, "--by", "1%")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/after the --move/),
  });
});

test("the library's allocate takes a fund, and its programme a programme", async () => {
  expect((await problemsOf(allocate("examples/programme/benchmark.yaml")))[0].message).toMatch(/no fund/);
  expect((await problemsOf(programme(STUDY)))[0].message).toMatch(/no allocation programme/);
  expect((await programme("examples/programme/benchmark.yaml")).programme.status).toBe("solved");
});
