import { fundsOf } from "../../fund/company.ts";
import { total } from "../../fund/portfolio.ts";
import { INPUT_CHARGES, type Undertaking } from "../standard-formula/assumptions.ts";
import { type Risk, type Risks, risksOf } from "./risks.ts";

function summed(risks: readonly Risk[]): Risk[] {
  return [...new Set(risks.map(({ name }) => name))].map((name) => {
    const alike = risks.filter((risk) => risk.name === name);
    const names = alike.flatMap((risk) => risk.names ?? []).sort((a, b) => b.exposure - a.exposure);
    const exposed = [...new Set(alike.map((risk) => risk.exposed))].join("; ");
    const large = names.length > 0 && { names, exposed: "names that are large in one of the funds" };
    return { ...alike[0], exposure: total(alike, (risk) => risk.exposure), exposed, ...large };
  });
}

/** A company bears its funds' risks, and their exposures add up. A large name's `share` is of its fund's assets. */
export function allRisksOf(undertaking: Undertaking): Risks {
  if (!("funds" in undertaking)) return risksOf(undertaking);
  const each = fundsOf(undertaking).map(risksOf);
  const borne = each.flatMap((risks) => risks.left_out);
  const given = INPUT_CHARGES.flatMap((name): Risk[] => {
    const exposure = undertaking.standard_formula?.inputs?.[name];
    const exposed = "the charge that the study gives";
    return exposure && !borne.some((risk) => risk.name === name) ? [{ name, exposure, exposed }] : [];
  });
  return { covered: summed(each.flatMap((risks) => risks.covered)), left_out: summed([...borne, ...given]) };
}
