// The tables that nestcap ships. Their figures are loaded only by a study that names them.

import { fold } from "../../io/suggest.ts";
import { RADIX, type Sex, type TableSet } from "./table-set.ts";

function survivors(first_age: number, deaths: string) {
  const lx = [RADIX];
  for (const count of deaths.split(" ")) lx.push(lx[lx.length - 1] - Number(count));
  return { first_age, lx };
}

async function period(sex: Sex): Promise<TableSet> {
  const { DEATHS } = await import("./th-tf-00-02.ts");
  return [{ table: survivors(0, DEATHS[sex]) }];
}

async function generational(sex: Sex): Promise<TableSet> {
  const { DEATHS, FIRST_GENERATION, FIRST_YEAR } = await import("./tgh-tgf-05.ts");
  return DEATHS[sex].map((deaths, i) => {
    const birth_year = FIRST_GENERATION + i;
    return { birth_year, table: survivors(Math.max(FIRST_YEAR - birth_year, 0), deaths) };
  });
}

async function bySex(load: (sex: Sex) => Promise<TableSet>): Promise<TableSet> {
  const ofSex = async (sex: Sex) => (await load(sex)).map((member) => ({ ...member, sex }));
  return [...(await ofSex("male")), ...(await ofSex("female"))];
}

const TABLES = {
  "TH00-02": () => period("male"),
  "TF00-02": () => period("female"),
  "TH/TF00-02": () => bySex(period),
  TGH05: () => generational("male"),
  TGF05: () => generational("female"),
  "TGH/TGF05": () => bySex(generational),
};

export const STATUTORY = Object.keys(TABLES) as (keyof typeof TABLES)[];

const bare = (name: string) => fold(name).replace("/", "");

/** A shipped table's name, however it is spelt. */
export const statutoryName = (typed: string) => STATUTORY.find((name) => bare(name) === bare(typed));

export const loadStatutory = (name: keyof typeof TABLES): Promise<TableSet> => TABLES[name]();
