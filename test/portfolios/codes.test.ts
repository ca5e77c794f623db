import { describe, expect, it } from "vitest";
import { stateNamed } from "../../shared/study/assets/governments.ts";
import { agencyGrade, agencyStep, modelRating } from "../../shared/study/common/agency-ratings.ts";
import {
  BONDS,
  bondsOf,
  POINTS,
  refusal,
  warningsOf,
  withBonds,
  withLapses,
  withMortality,
  withPoints,
} from "./support.ts";

const table = (columns, ...lines) =>
  [`${BONDS},${columns}`, ...lines.map((line, i) => `B${i},1000,0.03,5,1000,${line}`)].join("\n");

describe("a bond that is not fixed", () => {
  it.each([
    ["Indice", "CMS10", "floating"],
    ["type", "Fixed to floating", "floating"],
    ["callable", "Y", "callable"],
    ["Next call date", "2027-06-30", "callable"],
    ["Catégorie", "OCEANE", "convertible"],
    ["name", "OAT€i 2030", "indexed"],
    ["index_ratio", "1.2", "indexed"],
    ["Type", "Perpétuelle", "perpetual"],
    ["Remboursement", "Amortissable", "amortising"],
  ])("is refused for %s: %s", async (column, cell, feature) => {
    for (const keys of [{}, { unread: [column] }])
      expect(await refusal(withBonds(table(column, cell), keys))).toEqual([expect.stringContaining(`as ${feature},`)]);
  });

  it.each([
    ["type", "floating"],
    ["Type de taux", "TV"],
    ["Libellé", "BNP FRN 2030"],
    ["Indice", "EUR003M"],
    ["is_floating", "TRUE"],
    ["Nature", "Obligation à taux révisable"],
  ])("is valued as a floater for %s: %s, unless the study says otherwise", async (column, cell) => {
    expect(await bondsOf(table(column, cell))).toEqual([
      expect.objectContaining({ floating_margin: expect.any(Number) }),
    ]);
    expect((await bondsOf(table(column, cell), { valued_as_fixed: ["floating"] }))[0]).not.toHaveProperty(
      "floating_margin",
    );
  });

  it("is not seen in names and denials", async () => {
    const columns = "index,type,callable,call date,issuer,Canton,Libellé";
    expect(await bondsOf(table(columns, "1,Fixed,Non,,Perpetual Ltd,PERP,Non-callable 2030"))).toHaveLength(1);
  });

  it("can be left out, or accepted with a warning", async () => {
    const mixed = table("type", "fixed", "callable");
    expect(await bondsOf(mixed, { where: { type: "fixed" } })).toHaveLength(1);
    expect(await warningsOf(withBonds(mixed, { valued_as_fixed: ["callable"] }))).toContainEqual(
      expect.stringContaining("callable line is valued with a fixed coupon"),
    );
  });
});

describe("an agency's rating", () => {
  it("has the step of Regulation 2016/1800", () => {
    const scale = [
      "AAA Aaa AAAsf",
      "AA+ AA AA− Aa1 Aa3",
      "A+ A a- A1 A3 (P)A2",
      "BBB+ BBB- Baa1 Baa3 BBBu",
      "BB+ BB- Ba1 Ba3",
      "B+ B- B1 B3",
      "CCC+ CCC- CC C Caa1 Ca D SD",
    ];
    for (const [step, names] of scale.entries())
      for (const name of names.split(" ")) expect(agencyStep(name), name).toBe(step);
    expect(["NR", "n.r.", "N/A", "Non noté"].map(agencyStep)).toEqual(Array(4).fill("unrated"));
    expect(["A-1", "P-1", "AAA+", "BBB1", "AB"].map(agencyStep)).toEqual(Array(5).fill(undefined));
  });

  it("counts as the second best of several", () => {
    expect(["AA/A1", "AA/Baa1/A", "AA/Aa2/BBB", "NR/A/"].map(agencyStep)).toEqual([2, 2, 1, 2]);
  });

  it("takes a model's rating of the same notch or letters", () => {
    const of = (name, ratings) => modelRating(agencyGrade(name), ratings.split(" "));
    expect(["Baa1", "AA-", "CC", "D"].map((name) => of(name, "AA BBB CCC"))).toEqual(["BBB", "AA", "CCC", undefined]);
    expect(["BBB-", "A+"].map((name) => of(name, "A Baa2 Baa3"))).toEqual(["Baa3", "A"]);
  });

  const lines = table(
    "issuer,Type,Note,currency",
    "République française,Souverain,A+,",
    "Royaume d'Espagne,Souverain,A,EUR",
    "Republic of Poland,Souverain,A-,EUR",
    "Société A,Corporate,Baa1,",
    "Société B,Corporate,NR,",
  );
  const steps = ["government", "government", 2, 3, "unrated"];

  it.each(["rating", "credit_step"])("gives a step with no credit model, as %s", async (field) => {
    const reading = withBonds(lines, { columns: { [field]: "Note" } });
    const { bonds } = (await reading).snapshot.assets;
    expect(bonds.map((bond) => [bond.credit_step, bond.rating])).toEqual(steps.map((step) => [step, undefined]));
    expect(await warningsOf(reading)).toContainEqual(expect.stringMatching(/row 4.*sovereign, but not shown/));
  });

  it("keeps states exempt and NR charged under a credit model, even through a rule", async () => {
    const credit = { model: "jlt", transitions: "t.csv", recovery: 0.4, alpha: 0.2, mu: 2, sigma: 0.3, pi0: 2 };
    const files = { "t.csv": "from,A,BBB,D\nA,0.95,0.04,0.01\nBBB,0.04,0.94,0.02" };
    const values = { "A+": "A", A: "A", "A-": "A", Baa1: "BBB", NR: "" };
    const read = (rating) => bondsOf(lines, { columns: { rating } }, { "models.credit": credit }, files);
    const [plain, ruled] = [await read("Note"), await read({ column: "Note", values })];
    for (const bonds of [plain, ruled]) {
      expect(bonds.map((bond) => bond.rating)).toEqual(["A", "A", "A", "BBB", undefined]);
      expect(bonds.map((bond) => bond.credit_step ?? agencyStep(bond.rating))).toEqual(steps);
    }
  });

  it("leaves a step that the file gives, and exempts no namesake", async () => {
    expect(await bondsOf(table("issuer,credit_step", "France,2", "France,unrated"))).toMatchObject([
      { credit_step: 2 },
      { credit_step: "unrated" },
    ]);
    const names = ["Air France", "Région Ile-de-France", "Bank of Ireland", "Italgas", "United States"];
    expect(names.filter(stateNamed)).toEqual([]);
  });
});

describe("a code for sex", () => {
  const read = (...codes) =>
    withPoints(
      [`${POINTS},sex`, ...codes.map((code, i) => `P${i},1,50,0,0,0,0,0,${code}`)].join("\n"),
      {},
      { "liabilities.mortality": "TH/TF00-02" },
    );

  it("is M, H or F, but M beside H alone is not guessed", async () => {
    const { model_points } = (await read("M", "h", "F", "Femme")).snapshot.liabilities;
    expect(model_points.map(({ mortality }) => mortality.split(" ")[1])).toEqual(["male", "male", "female", "female"]);
    expect(await refusal(read("H", "M"))).toEqual([expect.stringContaining('"M" is not known')]);
  });
});

describe("a table of two dimensions", () => {
  const born1975 = async (...given) =>
    (await withMortality(...given)).snapshot.liabilities.mortality_tables["liabilities.mortality 1975"];

  it.each(["Age,1974,1975,1976", "Age,lx1974,lx1975,lx1976", ",1974,1975,1976\nAge,lx,lx,lx"])(
    "has generations across under %j",
    async (header) => {
      const rows = "49,,,98200\n50,,97710,97820\n51,96400,96540,96680\n52,94400,94590,";
      expect(await born1975(`${header}\n${rows}`)).toEqual({ first_age: 50, lx: [97710, 96540, 94590] });
      expect(await refusal(withMortality(`${header}\n${rows.replace("96540", "x")}`))).toEqual([
        expect.stringMatching(/column "?(lx)?1975/),
      ]);
    },
  );

  it("does not take calendar years for generations", async () => {
    const rates = "age,1974,1975\n50,0.1,0.2\n51,0.3,0.5";
    const lx = { first_age: 50, lx: [100000, 80000, 40000] };
    expect(await refusal(withMortality(rates))).toEqual([expect.stringContaining("generations: qx")]);
    expect(await born1975(rates, { generations: "qx" })).toEqual(lx);
    expect(await born1975(`qx by year of birth\n${rates}`)).toEqual(lx);
    expect(await born1975("age,1975\n50,200\n51,500", { generations: "qx", unit: "per_mille" })).toEqual(lx);
  });

  it("names the column that splits lapses", async () => {
    const lapses = "anc,network,taux\n0,50,0.03\n0,51,0.031\n1,50,0.04\n1,51,0.041";
    const columns = { seniority: "anc", rate: "taux" };
    expect(await refusal(withLapses(lapses, { columns }))).toEqual([
      expect.stringMatching(/split by network.*where: \{ "network": "50" \}/),
    ]);
    const { snapshot } = await withLapses(lapses, { columns, where: { network: 51 } });
    expect(snapshot.liabilities.structural_lapse).toEqual([0.031, 0.041]);
  });
});
