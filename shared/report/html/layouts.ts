// What each command's page holds, and in which order.

import { anyValue } from "./any-value.ts";
import type { Section } from "./blocks.ts";
import { headlines } from "./headlines.ts";
import { labelOf } from "./numbers.ts";
import { balanceSheet, valueAnswer } from "./sections/balance-sheet.ts";
import { calibrationAnswer, calibrationFit } from "./sections/calibration.ts";
import { capitalAnswer, distribution } from "./sections/capital.ts";
import { cashFlows } from "./sections/cash-flows.ts";
import { alarm, checksAndWarnings } from "./sections/checks.ts";
import { drivers } from "./sections/drivers.ts";
import { fans } from "./sections/fans.ts";
import { allocationAnswer, allocationSections } from "./sections/frontier.ts";
import { historyFit, historyHeadlines } from "./sections/history.ts";
import { convergence, proxyFit } from "./sections/precision.ts";
import { programmeAnswer, programmeSections } from "./sections/programme.ts";
import { assumptions, reproduction } from "./sections/reproduction.ts";
import { risksLeftOut } from "./sections/risks.ts";
import { sensitivityAnswer, sensitivitySections } from "./sections/sensitivity.ts";
import { formulaAnswer, formulaSections } from "./sections/standard-formula.ts";
import { tailScenarios } from "./sections/tail.ts";
import { martingales, scenarioTests, validationAnswer } from "./sections/validation.ts";
import type { AnySource, Reported, Source } from "./source.ts";

interface Layout {
  readonly title: string;
  readonly answer: Section["body"];
  readonly sections: readonly Section[];
}

export function layoutOf(source: AnySource): Layout {
  const { title, answer, sections } = source.snapshot ? ownLayout(source) : fundlessLayout(source.result);
  return {
    title,
    answer: () => [alarm(source.result), answer()],
    sections: [...sections, ...(source.snapshot ? [assumptions(source)] : []), reproduction(source)],
  };
}

function ownLayout(source: Source): Layout {
  const { result, snapshot } = source;
  const checks = checksAndWarnings(result);
  const calibration = calibrationFit(snapshot.calibration ?? {});
  switch (result.command) {
    case "run":
      return {
        title: "Solvency capital",
        answer: () => capitalAnswer(result),
        sections: [
          balanceSheet(result),
          checks,
          risksLeftOut(result.risks),
          distribution(result),
          tailScenarios({ ...source, result }),
          drivers(result),
          convergence(result),
          proxyFit(result),
          calibration,
          fans(source),
          cashFlows(result, snapshot),
        ],
      };
    case "value":
      return {
        title: "Market-consistent balance sheet",
        answer: () => valueAnswer(result),
        sections: [
          balanceSheet(result),
          checks,
          // An imported table owes nothing to the study's models.
          ...(result.scenario_table ? [] : [calibration]),
          fans(source),
          cashFlows(result, snapshot),
        ],
      };
    case "standard-formula":
      return {
        title: "Standard formula",
        answer: () => formulaAnswer(result),
        sections: [
          balanceSheet(result, result),
          checks,
          ...formulaSections(result),
          calibration,
          fans(source),
          cashFlows(result, snapshot),
        ],
      };
    case "calibrate":
      return {
        title: "Calibration",
        answer: () => calibrationAnswer(result),
        sections: [
          checks,
          calibrationFit(result),
          ...(result.history ? [historyFit(result.history)] : []),
          fans(source),
        ],
      };
    case "validate":
      return {
        title: "Scenario validation",
        answer: () => validationAnswer(result),
        sections: [
          scenarioTests(result),
          checks,
          martingales(result),
          fans(source),
          ...(result.scenario_table ? [] : [calibration]),
        ],
      };
    case "sensitivity":
      return {
        title: "Sensitivities",
        answer: () => sensitivityAnswer(result),
        sections: [checks, ...sensitivitySections(result), risksLeftOut(result.risks)],
      };
    case "allocate": {
      if ("programme" in result) {
        return {
          title: "Asset allocation",
          answer: () => programmeAnswer(result),
          sections: [checks, ...programmeSections(result.programme)],
        };
      }
      const { allocation } = result;
      if (!allocation) return generalLayout(result);
      return {
        title: "Asset allocation",
        answer: () => allocationAnswer(result, allocation),
        sections: [checks, ...allocationSections(allocation), risksLeftOut(result.risks)],
      };
    }
    default:
      return generalLayout(result);
  }
}

function fundlessLayout(result: Reported): Layout {
  const history = "history" in result && result.history;
  if (!history) return generalLayout(result);
  return {
    title: "Calibration",
    answer: () => headlines(historyHeadlines(history)),
    sections: [checksAndWarnings(result), historyFit(history)],
  };
}

const SHOWN_ELSEWHERE =
  /^(kind|format|command|engine_version|name|valuation_date|snapshot_hash|inputs|seed|settings|warnings|checks|work)$/;

/** For a command that has no layout of its own. */
function generalLayout(result: Reported): Layout {
  const figures = Object.fromEntries(Object.entries(result).filter(([key]) => !SHOWN_ELSEWHERE.test(key)));
  return {
    title: labelOf(result.command),
    answer: () => false,
    sections: [{ title: "Result", body: () => anyValue(figures) }, checksAndWarnings(result)],
  };
}
