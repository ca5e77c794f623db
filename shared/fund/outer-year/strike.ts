// An outer scenario's life, credit, currency and operational risks, on a fund that stays loaded.

import type { RealWorldRisks, YearRisks } from "../../scenarios/real-world/risks.ts";
import type { ScenarioTable } from "../../scenarios/table.ts";
import type { SingleFund } from "../company.ts";
import type { Projection } from "../kernel/projection.ts";
import type { PooledFund } from "../pools/pooled-fund.ts";
import { policyReserves } from "../portfolio.ts";
import type { Runtime } from "../runtime.ts";
import { BondStrike } from "./bonds.ts";
import { exchangeFactor } from "./currencies.ts";
import { LifeStrike } from "./life.ts";
import { OthersStrike } from "./others.ts";

export class Strike {
  private readonly runtime: Runtime;
  private readonly projection: Projection;
  private readonly table: ScenarioTable;
  private readonly fund: SingleFund;
  private readonly reserves: number;
  private readonly life: LifeStrike;
  private readonly bonds: BondStrike;
  private readonly others: OthersStrike;

  constructor(
    runtime: Runtime,
    projection: Projection,
    table: ScenarioTable,
    fund: SingleFund,
    risks: RealWorldRisks,
    pooled?: PooledFund,
  ) {
    this.runtime = runtime;
    this.projection = projection;
    this.table = table;
    this.fund = fund;
    this.reserves = policyReserves(fund);
    this.life = new LifeStrike(runtime, projection, fund, table.horizon, pooled);
    this.bonds = new BondStrike(runtime, projection, fund, risks.issuers);
    this.others = new OthersStrike(runtime, projection, table, fund, risks.issuers);
  }

  /** Projects the outer year. Its assumptions then hold for the inner paths, until `lift`. */
  projectYear(year: YearRisks): void {
    const { projection, table } = this;
    const { kernel } = this.runtime;
    kernel.rewind(projection);
    this.life.apply(year);
    this.bonds.apply(year);
    this.others.apply(year);

    // Funds share the table, and each has its own foreign shares.
    const [equity, property] = [table.equity.common[1], table.property.common[1]];
    table.equity.common[1] *= exchangeFactor(this.fund, "equity", year.currencies);
    table.property.common[1] *= exchangeFactor(this.fund, "property", year.currencies);
    kernel.advanceStart(projection, 1);
    table.equity.common[1] = equity;
    table.property.common[1] = property;
    if (year.operational) kernel.chargeShareholder(projection, year.operational * this.reserves);
  }

  /** Puts today's assumptions back. */
  lift(): void {
    this.life.lift();
    this.others.lift();
  }
}
