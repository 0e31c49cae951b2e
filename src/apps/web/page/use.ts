import { PULSE_OPTIONS } from '../../../analysis/pulse/options.js';
import { describeBand, engineering } from '../../../base/diagnostics/engineering.js';
import { TEMPERATURE_FIELD } from '../fields.js';
import { LOAD_FOLDER } from '../store/records.js';
import type { Draft } from '../store/shelf.js';
import type { Workspace } from '../store/workspace.js';
import type { Solution } from '../worker/solve.js';
import { button, byId, element } from './dom.js';
import { spareLoads, withLoad, without } from './files.js';
import { driveFields, loadField, optionFields, readFields, showFields } from './inputs.js';
import { showMessages } from './messages.js';

/** How the design is used: its loads and band above the plots, its drive beside the safe power, and its pulse. */
export class UsePanel {
  private readonly loads = byId('loads');
  private readonly temperature = optionFields(TEMPERATURE_FIELD, () => true);
  private readonly holders = [byId('band-field'), ...this.temperature, byId('drive'), byId('pulse-fields')];
  private shown: Draft | undefined;
  private ports: { name: string; z: number }[] = [];

  constructor(private readonly workspace: Workspace) {
    byId('band-field').after(...this.temperature);
    byId('drive').append(...driveFields());
    byId('pulse-fields').append(...optionFields(PULSE_OPTIONS, () => true));
    byId('to-power').onclick = (): void => byId('power').scrollIntoView();
    byId('to-sheet').onclick = (): void => byId('wiring').scrollIntoView();
    for (const holder of this.holders)
      holder.onchange = (): void => workspace.change({ use: Object.assign({}, ...this.holders.map(readFields)) });
    this.loads.onchange = ({ target }): void => {
      const { name, value } = target as HTMLInputElement;
      workspace.change(withLoad(workspace.draft, name, value.trim()));
    };
  }

  /** Only what has changed is written, so that a field keeps what is being typed in it. */
  showDraft(draft: Draft, isAnother: boolean): void {
    if (isAnother) this.show({ diagnostics: [], bench: { ports: [], band: { low: 0, high: 0 } } });
    if (isAnother || draft.use !== this.shown?.use) for (const one of this.holders) showFields(one, draft.use ?? {});
    if (draft.loads !== this.shown?.loads) showFields(this.loads, draft.loads ?? {});
    if (draft.loads !== this.shown?.loads || draft.files !== this.shown?.files) this.showSpareLoads();
    this.shown = draft;
  }

  /** An empty choice means what the design's rating says, if it has one. */
  private showDefaults(isRated: boolean): void {
    byId('as-rated').hidden = !isRated;
    for (const option of byId('drive').querySelectorAll<HTMLOptionElement>('option[value=""]'))
      option.label = isRated ? 'as rated' : option.text;
  }

  private showSpareLoads(): void {
    const { workspace } = this;
    const { files, loads = {} } = workspace.draft;
    const items = spareLoads(files, Object.values(loads)).map((file) =>
      element(
        'li',
        {},
        ...this.ports.map(({ name }) =>
          button(`Put ${file} on ${name}`, () => workspace.change(withLoad(workspace.draft, name, file))),
        ),
        button(
          '×',
          () => workspace.change({ files: without(workspace.draft.files, LOAD_FOLDER + file) }),
          `Remove ${file}`,
        ),
      ),
    );
    byId('kept-loads').replaceChildren(...items);
  }

  /** The solution must be the current design's. The fields stay as they are through a passing error in the text. */
  show({ bench, useDiagnostics = [] }: Solution): void {
    showMessages(byId('use-messages'), useDiagnostics);
    if (!bench) return;
    const { workspace, loads } = this;
    byId<HTMLInputElement>('band').placeholder = bench.band.high ? describeBand(bench.band) : '';
    this.showDefaults(Boolean(bench.isRated));
    if (JSON.stringify(bench.ports) === JSON.stringify(this.ports)) return;
    this.ports = bench.ports;
    this.showSpareLoads();
    const fields = bench.ports.map(({ name, z }) =>
      loadField(`Load on ${name}`, name.toLowerCase(), `${engineering(z, 'Ω')}, or drop a .s1p`, (given) =>
        workspace.change(withLoad(workspace.draft, name, given)),
      ),
    );
    loads.replaceChildren(...fields);
    showFields(loads, workspace.draft.loads ?? {});
  }
}
