import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { sorted, zipped } from "../../workbench/intake/files.ts";
import { isReachable, positionsOf } from "../../workbench/what-if/moves.ts";
import { moneyOf } from "../../workbench/wording/amounts.ts";
import { WORDS } from "../../workbench/wording/index.ts";
import { zipOf } from "../aws/support/studies.ts";

const filesOf = (texts) => new Map(Object.entries(texts).map(([path, data]) => [path, new Blob([data])]));
const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

describe("what is dropped", () => {
  test("a folder loses its own name and its litter, and is zipped with one of its studies", async () => {
    const texts = {
      "q4/a.yaml": "a",
      "q4/study.yaml": "s",
      "q4/t/é.csv": "1",
      "q4/empty.csv": "",
      "q4/.git/x.yaml": "",
      "q4/~$b.xlsx": "",
    };
    const { files, studies } = await sorted(filesOf(texts));
    expect(studies).toEqual(["study.yaml", "a.yaml"]);
    const zip = await bytesOf(await zipped(files, "a.yaml"));
    const unpacked = Object.entries(unzipSync(zip)).map(([name, data]) => [name, String(Buffer.from(data))]);
    expect(Object.fromEntries(unpacked)).toEqual({ "a.yaml": "a", "empty.csv": "", "t/é.csv": "1" });
    expect(await bytesOf(await zipped(new Map([...files].reverse()), "a.yaml"))).toEqual(zip);
  });

  test("a zip is told apart by what it holds", async () => {
    const kindOf = async (zip) => (await sorted(filesOf({ "x.zip": zip }))).kind;
    expect(await kindOf(zipOf({ "study.yaml": "", "eiopa.xlsx": "" }))).toBe("zip");
    expect(await kindOf(zipOf({ "EIOPA_Term_Structures.xlsx": "", "__MACOSX/._a.yaml": "" }))).toBe("curves");
    expect(await kindOf(zipOf({ "a.yaml": "", "b.yaml": "" }))).toBe("files");
    expect(await kindOf("damaged")).toBe("zip");
  });

  test("nothing, no study and too many files are refused", async () => {
    const many = Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [`${i}.yaml`, ""]));
    for (const [reason, texts] of Object.entries({
      empty: { ".DS_Store": "" },
      noStudy: { "a.csv": "" },
      tooMany: many,
    }))
      await expect(sorted(filesOf(texts))).rejects.toMatchObject({ reason });
  });
});

test.each([
  [{ currency: "EUR" }, 50_974_000, "€50.97m", "50,97 M€"],
  [{ currency: "CHF", reported_unit: "thousands" }, -2_117_669, "−CHF 2,118m", "−2 118 M CHF"],
  [{ currency: "EUR", reported_unit: "millions" }, 115.86, "€115.9m", "115,9 M€"],
  [{}, 115_859_172, "115.9m", "115,9 M"],
  [{}, 115.86, "115.9", "115,9"],
  [{ currency: "EUR" }, 0, "€0.00", "0,00 €"],
])("an amount in %o of %d is written %s", (denomination, value, ...texts) => {
  expect(WORDS.map((words) => moneyOf(words, denomination, value).text(value).replace(/\s/g, " "))).toEqual(texts);
});

test("a slider holds zero and stays within the proxy's range", () => {
  const proxy = { ranges: { rates: [-0.0012, 0.001], equity: [-0.29, 0.07], spreads: null } };
  expect(positionsOf(proxy, "rates")).toEqual([-0.001, -0.0005, 0, 0.0005, 0.001]);
  expect([0, -1].map((end) => positionsOf(proxy, "equity").at(end))).toEqual([-0.29, 0.07]);
  expect([0, 0.0005].map((spreads) => isReachable(proxy, { rates: 0, equity: -0.29, spreads }))).toEqual([true, false]);
});
