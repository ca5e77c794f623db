import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "../parts/controls.tsx";
import { Fault } from "../parts/problems.tsx";
import { Store, useStore } from "../store.ts";
import { useWords } from "../wording/index.ts";
import { chosenFiles, droppedFiles, Refusal } from "./files.ts";
import { curveIntakes, takeExample, takeIn } from "./intake.ts";

const dragging = new Store(false);

/** The whole window takes drops, since a browser would leave the page for a file that missed the zone. */
export function acceptDrops(): void {
  const holdsFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    dragging.set(true);
  });
  addEventListener("dragleave", (event) => dragging.set(dragging.value && event.relatedTarget !== null));
  addEventListener("drop", (event) => {
    if (!event.dataTransfer || !holdsFiles(event)) return;
    event.preventDefault();
    dragging.set(false);
    void takeIn(droppedFiles(event.dataTransfer));
  });
}

export function Picker({ folder, children }: { readonly folder?: boolean; readonly children: ComponentChildren }) {
  const input = useRef<HTMLInputElement>(null);
  const choose = () => {
    if (!input.current) return;
    // Emptied, so that the same file can be chosen again once it is corrected.
    Object.assign(input.current, { value: "", webkitdirectory: Boolean(folder) }).click();
  };
  const take = () => input.current?.files?.length && takeIn(chosenFiles(input.current.files));
  return (
    <>
      <Button onClick={choose}>{children}</Button>
      <input ref={input} type="file" multiple hidden onChange={take} />
    </>
  );
}

export function DropZone({ withExample }: { readonly withExample: boolean }) {
  const { studies } = useWords();
  return (
    <div class={useStore(dragging) ? "drop over" : "drop"}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d="M12 15V4M7.5 8.5 12 4l4.5 4.5M4 14v4a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-4" />
      </svg>
      <h2>{studies.drop}</h2>
      <p class="note">{studies.dropHint}</p>
      <div class="buttons">
        <Picker folder>{studies.chooseFolder}</Picker>
        <Picker>{studies.chooseFiles}</Picker>
      </div>
      {withExample && (
        <Button look="link" onClick={takeExample}>
          {studies.example}
        </Button>
      )}
    </div>
  );
}

export function IntakeFault({ error }: { readonly error: unknown }) {
  const { studies } = useWords();
  if (!(error instanceof Refusal)) return <Fault error={error} />;
  return (
    <p role="alert" class="notice bad">
      {studies.refusals[error.reason]}
    </p>
  );
}

/** What became of the files of EIOPA's that were last dropped. */
export function CurveOutcomes() {
  const { studies } = useWords();
  return (
    <div class="stack" aria-live="polite">
      {useStore(curveIntakes).map(({ name, curve, error }) => {
        if (error !== undefined) {
          return (
            <section key={name} class="card">
              <h2>{studies.refused(name)}</h2>
              <IntakeFault error={error} />
            </section>
          );
        }
        const inForce = curve?.status === "in-force";
        return (
          <p key={name} class={`notice ${curve ? (inForce ? "good" : "warn") : "busy"}`}>
            {curve ? (inForce ? studies.curveTaken : studies.curveIgnored)(curve.date) : studies.reading(name)}
          </p>
        );
      })}
    </div>
  );
}
