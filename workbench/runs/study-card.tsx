import { useState } from "preact/hooks";
import { describeProblem } from "../../shared/errors.ts";
import type { ClosingCommand } from "../../shared/pipeline/aws/common/closing-commands.ts";
import { go } from "../address.ts";
import { call } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { chosenFund, type Overview } from "../api/overview.ts";
import type { Fund } from "../api/resources.ts";
import { IntakeFault } from "../intake/drop-zone.tsx";
import { type CheckedStudy, curveIntakes, type StudyIntake, studyIntake, takeStudy } from "../intake/intake.ts";
import { Button, Form, optionsOf, Select, TextField } from "../parts/controls.tsx";
import { Badge, Card } from "../parts/layout.tsx";
import { Fault, Warnings } from "../parts/problems.tsx";
import { useWords } from "../wording/index.ts";

const TOLERANCES = [0.05, 0.02, 0.01, 0.005, 0.002, 0.001];

interface Props {
  readonly study: CheckedStudy;
  readonly overview: Overview;
}

interface Precise {
  /** The half-width of the SCR's 95% interval, over the SCR, if one is chosen. */
  readonly precision?: number;
}

const settingFor = (command: string, precision: number | undefined) =>
  precision === undefined ? {} : command === "run" ? { tolerance: precision } : { precision, paths: undefined };

function RunForm({ study, precision }: Pick<Props, "study"> & Precise) {
  const { studies, closings, lang } = useWords();
  const [command, setCommand] = useState("run");
  const { start, busy, error } = useAction();
  const run = async () => {
    const settings = { lang, ...settingFor(command, precision) };
    go("runs", (await call("startRun", { body: { study: study.hash, command, settings } })).id);
  };
  const { bases } = closings.movement;
  const options = [["run", bases.nested] as const, ["standard-formula", bases["standard-formula"]] as const];
  return (
    <div class="choice">
      <h3>{studies.run}</h3>
      <p class="note">{studies.runHint}</p>
      <Form onSubmit={() => start(run)}>
        <Select label={studies.method} value={command} options={options} onChange={setCommand} />
        <Button look="main" busy={busy}>
          {studies.start}
        </Button>
      </Form>
      <Fault error={error} />
    </div>
  );
}

/** A name as an id. Figures are dropped, since they are often the year of one closing. */
const stemOf = (name: string): string =>
  name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z]+/g)
    ?.join("-")
    .slice(0, 56) ?? "company";

function unusedId(name: string, funds: readonly Fund[]): string {
  let id = stemOf(name);
  for (let n = 2; funds.some((fund) => fund.id === id); n++) id = `${stemOf(name)}-${n}`;
  return id;
}

function CloseForm({ study, overview: { funds, curves }, precision }: Props & Precise) {
  const { studies, lang } = useWords();
  const { name, valuation_date: date } = study;
  const namesake = funds.find((fund) => fund.name === name) ?? funds.find((fund) => stemOf(fund.name) === stemOf(name));
  const [id, setId] = useState(namesake?.id ?? "");

  const before = funds.find((fund) => fund.id === id);
  // A company keeps its ratio until another is chosen, so that its history stays comparable.
  const registered = before && (before.command ?? "run");
  const [command = registered ?? "standard-formula", setCommand] = useState<ClosingCommand>();
  const usual = study.curve ?? before?.curve;
  const [country = usual?.country ?? "Euro", setCountry] = useState<string>();
  // It moves every figure, so it is asked for unless the study or the company's last closing says.
  const [adjusted = String(usual?.volatility_adjustment ?? ""), setAdjusted] = useState<string>();
  const curve = { country, volatility_adjustment: adjusted === "true" };
  const { start, busy, error } = useAction();
  const close = async () => {
    const fund = id || unusedId(name, funds);
    // A registration is replaced whole, so what the page does not ask for is carried over.
    const { seed, pooling, ...ofCommand } = before?.settings ?? {};
    const settings = {
      seed,
      pooling,
      ...(command === registered && ofCommand),
      ...settingFor(command, precision),
      lang,
    };
    const body = { study: study.hash, command, curve, settings, rerun: before?.rerun, close: true };
    await call("registerFund", { params: { fund }, body });
    chosenFund.set(fund);
    studyIntake.set(undefined);
    curveIntakes.set([]);
    go("closings");
  };
  const companies = [...funds.map((fund) => [fund.id, fund.name] as const), ["", studies.newCompany] as const];
  return (
    <div class="choice">
      <h3>{studies.close}</h3>
      <p class="note">{studies.closeHint}</p>
      <Form onSubmit={() => start(close)}>
        {funds.length > 0 && <Select label={studies.history} value={id} options={companies} onChange={setId} />}
        <Select label={studies.ratio} value={command} options={optionsOf(studies.ratios)} onChange={setCommand} />
        <TextField label={studies.country} value={country} onChange={setCountry} />
        <Select
          required
          label={studies.adjustment}
          value={adjusted}
          options={[
            ["", studies.choose],
            ["true", studies.adjusted],
            ["false", studies.unadjusted],
          ]}
          onChange={setAdjusted}
        />
        <Button busy={busy}>{studies.closeOn(date)}</Button>
      </Form>
      {!curves.some((one) => one.date === date && one.status === "in-force") && <p class="note">{studies.noCurve}</p>}
      <Fault error={error} />
    </div>
  );
}

function Checked({ study, overview }: Props) {
  const words = useWords();
  const { studies } = words;
  const [tolerance, setTolerance] = useState("");
  const precision = tolerance ? Number(tolerance) : undefined;
  const options = TOLERANCES.map((share) => [String(share), `± ${words.numbers.chance(share)}`] as const);
  return (
    <>
      <p class="note">{studies.about(study.valuation_date, study.funds.length)}</p>
      <Warnings warnings={study.warnings.map(describeProblem)} />
      <Select
        label={studies.precision}
        value={tolerance}
        options={[["", studies.usualPrecision], ...options]}
        onChange={setTolerance}
      />
      <RunForm study={study} precision={precision} />
      <CloseForm study={study} overview={overview} precision={precision} />
    </>
  );
}

/** The study that was last dropped: its problems, or what can be done with it. */
export function StudyCard({ intake, overview }: { readonly intake: StudyIntake; readonly overview: Overview }) {
  const { studies } = useWords();
  const { name, delivery, study, error } = intake;
  const title = study?.name ?? (error === undefined ? studies.reading(name) : studies.refused(name || studies.study));
  return (
    <Card title={title} label={studies.study} aside={study && <Badge tone="good">{studies.ready}</Badge>}>
      {delivery?.kind === "files" && delivery.studies.length > 1 && (
        <Select
          label={studies.whichStudy}
          value={name}
          options={delivery.studies.map((path) => [path, path] as const)}
          onChange={(path) => takeStudy(path, delivery)}
        />
      )}
      {!study && error === undefined && <progress aria-label={title} />}
      <IntakeFault error={error} />
      {error !== undefined && <p class="note">{studies.thenDrop}</p>}
      {study && <Checked key={study.hash} study={study} overview={overview} />}
    </Card>
  );
}
