import { idleWarnings } from "../../../commands/common/job.ts";
import { commandNamed } from "../../../commands/list.ts";
import { describeProblem } from "../../../errors.ts";
import { fundNames } from "../../../fund/company.ts";
import { refuse } from "../../../io/diagnostics.ts";
import { parseCurve } from "../../../study/curve/published.ts";
import { readStudy, readWhole } from "../../../study/read-study.ts";
import { allFunds, type FundRecord, fundKey } from "../closings/funds.ts";
import { closeOnArrival } from "../closings/new-positions.ts";
import { clipped, firstWarnings } from "../common/failures.ts";
import { CLOUD_LIMITS } from "../common/limits.ts";
import { type CurveRecord, curveBytes, isMonthEnd } from "../curves/curves.ts";
import { curveChosenBy } from "../curves/on-curve.ts";
import { checkRunSettings } from "../runs/settings.ts";
import { datesOf, fetchUpload } from "../runs/studies.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { Refusal } from "./http.ts";
import type { Answer, Checked } from "./routes.ts";

export function checkClosingDate(date: string, key: string): void {
  if (!isMonthEnd(date)) refuse({ key }, `${date} is not a month end.`, "Give the last day of a month.");
  if (Date.parse(date) > Date.now()) refuse({ key }, `${date} has not come yet.`, "Ask on that day or later.");
}

export async function checkStudy({ params }: Checked<"checkStudy">): Promise<Answer<"checkStudy">> {
  const upload = await fetchUpload(params.study);
  const { snapshot, warnings, keys } = await readWhole(upload.path, upload.files);
  const isSnapshot = keys.kind !== undefined;
  return {
    name: snapshot.name,
    valuation_date: snapshot.valuation_date,
    currency: snapshot.standard_formula?.currency ?? null,
    funds: [...fundNames(snapshot)],
    curve: (!isSnapshot && (await curveChosenBy(upload))) || null,
    warnings: [...warnings],
  };
}

/** Reads the whole study now, so that a mistake shows today and not on the night of a closing. */
export async function registerFund({
  params: { fund: id },
  body: { close, ...body },
}: Checked<"registerFund">): Promise<Answer<"registerFund">> {
  const command = commandNamed(body.command);
  const settings = await checkRunSettings(command, body.settings);
  const upload = await fetchUpload(body.study);
  const study = await readStudy(upload.path, upload.files);
  const { snapshot, warnings } = study;
  if (close) checkClosingDate(snapshot.valuation_date, "body.close");
  const named = await curveChosenBy(upload);
  const curve =
    body.curve ??
    named ??
    refuse(
      { key: "body.curve" },
      "The study does not say which of EIOPA's curves it uses.",
      "Give the country, and whether to take the volatility adjustment.",
    );
  // A country can be checked only against a publication, since EIOPA's list changes.
  const [latest] = (await table.page<CurveRecord>(partitions.curves, { limit: 1, backwards: true })).items;
  if (latest) await parseCurve(await curveBytes(latest), latest.file, { country: curve.country });

  const others = (await allFunds()).filter((fund) => fund.id !== id);
  if (others.length >= CLOUD_LIMITS.funds) {
    throw new Refusal(409, `A stack holds at most ${CLOUD_LIMITS.funds} funds. Remove one, or deploy another stack.`);
  }
  const fund: FundRecord = {
    ...body,
    id,
    name: clipped(snapshot.name, 500),
    settings,
    curve,
    dates: datesOf(snapshot, null),
    warnings: firstWarnings([...idleWarnings(study, command, settings), ...warnings.map(describeProblem)]),
    registered_at: new Date().toISOString(),
    calibration: null,
    calibrated_on: "0000",
  };
  await table.put(fundKey(id), fund);
  return { ...fund, closing: close === false ? undefined : (await closeOnArrival(fund, close === true))?.id };
}
