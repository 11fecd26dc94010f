import type { TargetKernel } from "../../amplitudes/kernel/spec.js";
import { RecordingLogger, silentLogger } from "../../logger.js";
import { withCommas } from "../../report/wording.js";
import type { SettingValues } from "../../settings/declaration.js";
import { type Choice, toQuery, type View, valuesOf, viewOf } from "../choice.js";
import { curvesAsCsv, profileAsCsv } from "../csv.js";
import type { Embedded } from "../document.js";
import { messageOf } from "../failure.js";
import type { Scene } from "../figures.js";
import { measuredViews } from "../measured.js";
import type { CurvesUpdate } from "../results.js";
import { runcardOf } from "../runcard.js";
import { download, find } from "./dom.js";
import { ChoiceForm } from "./form.js";
import { JobClient, startWorker } from "./job-client.js";
import { paintPicture } from "./picture.js";
import { Plots } from "./plots.js";
import { totalsMarkup } from "./totals-card.js";

/** ms. Browsers refuse to change the address as often as a slider moves. */
const ADDRESS_DELAY = 300;

/** Turns each choice into jobs for the workers, and shows what they give back. */
export class Explorer {
  private readonly form = new ChoiceForm((choice) => this.choose(choice));
  private readonly plots: Plots;
  private readonly curves: JobClient<"curves">;
  private readonly picture: JobClient<"picture">;
  private readonly totals: JobClient<"totals">;
  /** The latest choice, with those of its curves that have come. Undefined if its settings were refused. */
  private scene?: Scene;
  private notices: readonly string[] = [];
  /** The settings, as JSON, that the picture and the totals were last asked for. */
  private readonly asked = { picture: "", totals: "" };
  private pictureIndex = 0;
  private addressTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly embedded: Embedded) {
    this.plots = new Plots(embedded.measurements);
    // The totals cannot be interrupted, so they have a worker of their own.
    const [quick, slow] = [0, 1].map(() => startWorker(embedded.workerScript));
    this.curves = new JobClient(quick, "curves");
    this.picture = new JobClient(quick, "picture");
    this.totals = new JobClient(slow, "totals");
    quick.addEventListener("error", ({ message }) =>
      this.finish(`The worker failed: ${message ?? "it did not start"}`),
    );

    const onClick = (selector: string, action: (scene: Scene) => void): void =>
      find(selector).addEventListener("click", () => this.scene && action(this.scene));
    onClick("#pin", (scene) => this.pin(scene));
    find("#unpin").addEventListener("click", () => this.pin(undefined));
    onClick("#save-curves", ({ curves }) => download("curves.csv", "text/csv", curvesAsCsv(curves)));
    onClick("#save-profile", ({ curves }) => download("profile.csv", "text/csv", profileAsCsv(curves)));
    onClick("#runcard button", ({ values }) => download("runcard.txt", "text/plain", runcardOf(values)));
    onClick("#picture button", ({ values }) => this.askPicture(values, ++this.pictureIndex));
  }

  choose(choice: Choice): void {
    this.form.show(choice);
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => history.replaceState(null, "", `#${toQuery(choice)}`), ADDRESS_DELAY);
    this.plots.markStale();
    try {
      const logger = new RecordingLogger(silentLogger);
      const values = valuesOf(choice, logger);
      this.notices = [...logger.warnings, ...logger.notices];
      this.start(values, viewOf(choice));
    } catch (error) {
      this.scene = undefined;
      this.curves.forget();
      this.dropTotals();
      find("#runcard pre").textContent = "";
      this.finish(messageOf(error));
    }
  }

  private start(values: SettingValues, view: View): void {
    this.scene = { values, view, curves: {} };
    this.showState("busy", "Computing");
    const views = measuredViews(this.embedded.measurements, values);
    this.form.offer(values.UPC ? views.filter(({ Q2 }) => Q2 === 0) : views, view);
    find("#runcard pre").textContent = runcardOf(values);
    const key = JSON.stringify(values);
    if (key !== this.asked.totals) this.dropTotals();
    this.curves.request(
      { values, view },
      {
        output: (update) => this.update({ values, view, curves: update.curves ?? {} }, update),
        end: (error) => {
          this.askTotals(values, []);
          this.finish(error);
        },
      },
    );
    if (key !== this.asked.picture) this.askPicture(values, this.pictureIndex);
  }

  private update(part: Scene, { configurations, kernels }: CurvesUpdate): void {
    this.plots.show(part);
    if (part.view !== this.scene?.view) return;
    this.scene = { ...part, curves: { ...this.scene.curves, ...part.curves } };
    if (kernels) this.askTotals(part.values, kernels);
    if (!configurations) return;
    const { done, total } = configurations;
    const count = done < total ? `${withCommas(done)} of ${withCommas(total)}` : withCommas(total);
    find("#status").textContent = total > 0 ? `${count} configurations` : "This target does not fluctuate";
    find<HTMLProgressElement>("progress").value = total > 0 ? done / total : 1;
  }

  private finish(error: string | undefined): void {
    this.showState(error ? "failed" : "done", error && "No result");
    find("#failure").textContent = error ?? "";
    if (error) this.plots.markStale();
  }

  /** The curves can be saved only when they are final. */
  private showState(state: "busy" | "done" | "failed", status: string | undefined): void {
    find("main").dataset.state = state;
    find("#failure").hidden = state !== "failed";
    for (const id of ["#save-curves", "#save-profile"]) find<HTMLButtonElement>(id).disabled = state !== "done";
    if (status) find("#status").textContent = status;
    if (state !== "done") find<HTMLProgressElement>("progress").value = 0;
  }

  private pin(scene: Scene | undefined): void {
    this.plots.pin(scene);
    if (!scene) find("#pin").focus();
    find("#unpin").hidden = !scene;
  }

  private askPicture(values: SettingValues, index: number): void {
    this.asked.picture = JSON.stringify(values);
    this.picture.request(
      { values, index },
      {
        output: (picture) => {
          find("#picture figcaption").textContent = paintPicture(find<HTMLCanvasElement>("canvas"), picture);
        },
        end: (error) => find("canvas").classList.toggle("stale", error !== undefined),
      },
    );
  }

  private dropTotals(): void {
    this.totals.forget();
    this.asked.totals = "";
    find("#run > div").classList.add("stale");
  }

  private askTotals(values: SettingValues, kernels: readonly TargetKernel[]): void {
    if (this.asked.totals === JSON.stringify(values)) return;
    this.asked.totals = JSON.stringify(values);
    const card = find("#run > div");
    this.totals.request(
      { values, kernels },
      {
        output: ({ info, messages }) => {
          card.innerHTML = totalsMarkup({ info, messages: [...this.notices, ...messages] }).text;
        },
        end: (error) => {
          if (error) card.textContent = error;
          card.classList.remove("stale");
          find("#run").classList.toggle("warnings", error !== undefined);
        },
      },
    );
  }
}
