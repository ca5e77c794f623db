// Methods that were written for one fund, run on the funds of a company.

import { type Company, fundNames } from "../fund/company.ts";
import type { Edit } from "./edits.ts";
import type { Batch, Method, Totals } from "./method.ts";
import type { FundVariant } from "./variant.ts";

/** One fund's part of a company's totals. A lone fund, and an empty batch, have no totals by fund. */
export const totalsOfFund = (totals: Totals, k: number): Totals => totals.funds?.[k] ?? totals;

/** Edits of a fund in its flat form, as edits of the company. */
export function placedEdits({ funds }: Company, name: string, edits: readonly Edit[]): Edit[] {
  const isOwn = ([key]: Edit["at"]) => Object.hasOwn(funds[name], key) || key === "standard_formula";
  return edits.map((edit) => (isOwn(edit.at) ? { ...edit, at: ["funds", name, ...edit.at] } : edit));
}

/** A batch of the company, which values some of its funds on one draw of the scenarios. */
interface Shared {
  readonly batch: Batch;
  readonly variants: Map<string, FundVariant>;
  /** The company's own method asked for it, so it values every fund as it stands. */
  readonly whole: boolean;
}

function batchOf({ batch, variants, whole }: Shared, names: readonly string[]): Batch {
  if (whole) return batch;
  const absent = names.filter((name) => !variants.has(name)).map((name) => ({ at: ["funds", name] }));
  const edits = [...(batch.variant?.edits ?? []), ...absent];
  const varied = [...variants].filter(([, variant]) => Object.keys(variant).length > 0);
  const variant = {
    ...batch.variant,
    ...(edits.length > 0 && { edits }),
    ...(varied.length > 0 && { funds: Object.fromEntries(varied) }),
  };
  return Object.keys(variant).length > 0 ? { ...batch, variant } : batch;
}

/**
 * Runs a method on each fund that has one, in the order of `fundsOf`, and perhaps one on the whole company beside them.
 * Each finds what it would on that fund alone. Batches that ask for the same scenarios become one, which draws them once.
 * With `apart`, outer scenarios are not shared so, since their meaning depends on the funds that are there.
 */
export function* onEachFund<Answer, Whole = undefined>(
  company: Company,
  methods: readonly (Method<Answer> | undefined)[],
  ofCompany?: Method<Whole>,
  apart = false,
): Method<{ funds: Answer[]; whole: Whole }> {
  const names = fundNames(company);
  const steps = methods.map((method) => method?.next());
  let whole = ofCompany?.next();
  for (;;) {
    const asking = [whole, ...steps].find((step) => step && !step.done);
    if (!asking || asking.done) break;
    const own = whole && !whole.done ? whole.value.batches : [];
    const shared: Shared[] = own.map((batch) => ({ batch, variants: new Map(), whole: true }));
    const alike = new Map(shared.flatMap((one) => (one.batch.variant ? [] : [[JSON.stringify(one.batch), [one]]])));

    const seat = (name: string, { variant: { edits, rates, ...ofFund } = {}, ...plain }: Batch): Shared => {
      const common = { ...(edits && { edits: placedEdits(company, name, edits) }), ...(rates && { rates }) };
      const batch = edits || rates ? { ...plain, variant: common } : plain;
      const key = JSON.stringify(apart && batch.starts.kind !== "today" ? [name, batch] : batch);
      const others = alike.get(key) ?? [];
      const isVaried = Object.keys(ofFund).length > 0;
      let found = others.find((one) => !one.variants.has(name) && !(one.whole && isVaried));
      if (!found) {
        found = { batch, variants: new Map(), whole: false };
        alike.set(key, [...others, found]);
        shared.push(found);
      }
      found.variants.set(name, ofFund);
      return found;
    };
    const seats = steps.map((step, k) => (step && !step.done ? step.value.batches.map((b) => seat(names[k], b)) : []));

    const means = yield { label: asking.value.label, batches: shared.map((one) => batchOf(one, names)) };
    const meansOf = new Map(shared.map((one, i) => [one, means[i]]));
    if (whole && !whole.done) whole = ofCompany?.next(means.slice(0, own.length));
    for (const [k, name] of names.entries()) {
      if (steps[k]?.done !== false) continue;
      const place = (one: Shared) => (one.whole ? k : names.filter((other) => one.variants.has(other)).indexOf(name));
      steps[k] = methods[k]?.next(seats[k].map((one) => totalsOfFund(meansOf.get(one) as Totals, place(one))));
    }
  }
  return { funds: steps.map((step) => step?.value as Answer), whole: whole?.value as Whole };
}

/** Runs a method on one fund of a company. */
export function* onOneFund<Answer>(company: Company, name: string, method: Method<Answer>): Method<Answer> {
  const names = fundNames(company);
  const { funds } = yield* onEachFund(
    company,
    names.map((other) => (other === name ? method : undefined)),
  );
  return funds[names.indexOf(name)];
}
