import type { PortLoad } from '../../../../grammar/tree.js';
import { placedAt } from '../../../base/diagnostics/diagnostic.js';
import type { Design } from '../../../model/circuit/design.js';
import { statedLoads } from '../../../model/circuit/load.js';
import type { Network } from '../../../model/circuit/network.js';
import { findPort } from '../../../model/circuit/pin-ports.js';
import { readNetwork } from '../../../model/formats/network-file.js';
import { flatName } from '../evaluate.js';
import type { Session } from '../session.js';
import type { Scope } from '../value.js';
import { readLoad } from '../written-load.js';

/** The last load on a port holds, so that one of a loop's ports can differ from the rest. */
export function placeLoad({ port: name, text, at }: PortLoad, design: Design, scope: Scope, session: Session): void {
  const port = placedAt(name.at, () => findPort(design, flatName(name, scope, session)));
  const readFile = (path: string): Network => session.readData({ path, at }, 'load', readNetwork).network;
  const load = placedAt(at, () => readLoad(text, 'load', readFile));
  design.loads = [...statedLoads(design, [port]), { port, text, load }];
}
