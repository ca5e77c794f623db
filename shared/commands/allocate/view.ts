import { ratioKindOf } from "../../report/ratio-names.ts";
import { checksAndWarnings } from "../../report/sections/checks.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { risksLeftOut } from "../../report/sections/risks.ts";
import { worstChecks } from "../../report/sections/worst-checks.ts";
import type { View } from "../../report/source.ts";
import type { AllocateResult, ProgrammeResult } from "./result.ts";
import { chosenMix, fundLead } from "./sections/chosen-mix.ts";
import { efficientFrontier } from "./sections/frontier.ts";
import { assessedMixes, geneticSearch, programmeLead, solvencyOneMargin } from "./sections/programme.ts";
import { WORDING } from "./wording.ts";

export const view: View<AllocateResult | ProgrammeResult> = (source, language) => {
  const { result, snapshot } = source;
  const { title } = WORDING[language];
  if ("programme" in result) {
    return reportOf(source, language, {
      title,
      lead: () => programmeLead(result, language),
      sections: [
        { ...checksAndWarnings(result, language, 3), media: ["page", "workbook"] },
        ...[assessedMixes, geneticSearch, solvencyOneMargin].map((section) => section(result.programme, language)),
      ],
      stated: { programme: snapshot && "programme" in snapshot && snapshot.programme },
      footer: "",
    });
  }
  const kind = ratioKindOf(result, result.allocation.today);
  return reportOf(source, language, {
    title,
    lead: () => fundLead(result, language),
    sections: [
      worstChecks(result, language),
      chosenMix(result.allocation, kind, language),
      efficientFrontier(result.allocation, kind, language),
      risksLeftOut(result.risks, language),
    ],
    alsoStated: { allocation: { limits: result.allocation.limits } },
  });
};
