import { byFund } from "../../fund/company.ts";
import { spreadCurves } from "../../market/credit/spreads.ts";
import type { CreditParameters } from "../../scenarios/credit/parameters.ts";
import { type Check, ratioPrecision } from "../checks.ts";
import { applyEdits, type Edit } from "../edits.ts";
import { inLockstep, onEdited } from "../lockstep.ts";
import type { Method } from "../method.ts";
import { difference, exact, figureOf, type PairedEstimate } from "../paired-estimate.ts";
import type { Undertaking } from "../standard-formula/assumptions.ts";
import { type Assessment, type AssessmentSettings, assess, worstChecks } from "./assessment.ts";
import type { KeyFigures, Moved, Sensitivities } from "./figures.ts";

/** A moved study, as a snapshot holds it. */
export interface FrozenCase extends Moved {
  readonly edits: readonly Edit[];
}

type Valued = Assessment & { readonly central: number };

const SPREAD_TERMS = 30;

/** A fund's figures, less those of `base` if there is one. */
function keyFigures(insurer: Undertaking, fund: Valued, base?: Valued): KeyFigures {
  const of = (pick: (fund: Valued) => PairedEstimate | null | undefined) => {
    const [own, less] = [pick(fund), base ? pick(base) : exact(0)];
    return own && less ? figureOf(difference(own, less)) : null;
  };
  const ownFunds = difference(fund.ownFunds, base?.ownFunds ?? exact(0));
  const central = fund.central - (base?.central ?? 0);
  const [scr, eligible] = [of(({ capital }) => capital?.scr), of(({ capital }) => capital?.eligible)];
  return {
    own_funds: figureOf(ownFunds),
    central_own_funds: central,
    tvog: figureOf(difference(exact(central), ownFunds)),
    ...(scr && { scr, solvency_ratio: of(({ capital }) => capital?.ratio) }),
    ...(eligible && { eligible_own_funds: eligible }),
    ...byFund(insurer, (_, k) => ({ own_funds: figureOf(difference(fund.ofFunds[k], base?.ofFunds[k] ?? exact(0))) })),
  };
}

function spreadChanges(before: CreditParameters, after: CreditParameters): Record<string, number[]> {
  const [old, moved] = [before, after].map((credit) => {
    const spreads = spreadCurves(credit, credit.recovery);
    return Array.from({ length: SPREAD_TERMS }, (_, i) => spreads(credit, i + 1));
  });
  return Object.fromEntries(before.ratings.map((name, r) => [name, moved.map((row, i) => row[r] - old[i][r])]));
}

/** Values a fund and each of its moved copies on the same random numbers, all in the same rounds. */
export function* sensitivities(
  insurer: Undertaking,
  cases: readonly FrozenCase[],
  settings: AssessmentSettings,
): Method<Sensitivities & { checks: Check[]; warnings: string[] }> {
  const edits = [[], ...cases.map((one) => one.edits)];
  const insurers = edits.map((own) => applyEdits(insurer, own));
  const assessed = yield* inLockstep(
    `${cases.length} cases`,
    insurers.map((one, i) => onEdited(edits[i], assess(one, settings))),
  );
  const balances = assessed.map((one) => one.balance());
  const [base, ...moved] = assessed.map((one, i) => ({ ...one, central: balances[i].central_own_funds }));
  const forChanges = (one: Valued): Valued => ({ ...one, ...one.capitalFor("changes") });
  const baseline = forChanges(base);
  const { credit } = insurer.models;
  return {
    base: keyFigures(insurer, base),
    cases: cases.map(({ input, kind, size, label, from, to }, i) => {
      const own = insurers[i + 1].models.credit;
      return {
        ...{ input, kind, size, label, from, to },
        ...keyFigures(insurer, moved[i]),
        change: keyFigures(insurer, forChanges(moved[i]), baseline),
        ...(credit && own && own !== credit && { spread_changes: spreadChanges(credit, own) }),
      };
    }),
    checks: [
      ...worstChecks(balances),
      ...ratioPrecision(assessed.map(({ capital }) => capital?.ratio && figureOf(capital.ratio))),
    ],
    warnings: [
      ...base.warnings,
      ...cases.flatMap(({ input, label }, i) =>
        moved[i].warnings.filter((text) => !base.warnings.includes(text)).map((text) => `${input} ${label}: ${text}`),
      ),
    ],
  };
}
