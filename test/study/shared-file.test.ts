import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { starterFiles } from "../../cli/starter.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { scratchFolder } from "../support/command.ts";

const folder = scratchFolder();

test("funds that share an inventory are warned only of the rows that none of them reads", async () => {
  for (const [name, content] of starterFiles("company")) writeFileSync(join(folder, name), content);
  const messagesOf = async (study) => (await readStudy(join(folder, study), diskFiles)).warnings.map((w) => w.message);
  expect(await messagesOf("previous.yaml")).toEqual([]);

  appendFileSync(join(folder, "inventory-2025.csv"), "OWN,LOAN,L01,,,,,,100,100,0\n");
  expect(await messagesOf("study.yaml")).toEqual([
    expect.stringMatching(/^1 row is left out by where \(\d+\), in which PORTFOLIO is "OWN" and CLASS is "LOAN"/),
  ]);
});
