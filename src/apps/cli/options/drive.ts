import { USE_OPTIONS } from '../../../analysis/checks/safe-power.js';
import type { Drive } from '../../../analysis/power/drive.js';
import { OPERATING_OPTIONS, type OperatingConditions } from '../../../analysis/power/options.js';
import type { PowerRequest } from '../../../analysis/power/power.js';
import type { Options } from '../../../language/compiler/options.js';
import { readQuantity } from '../../../language/compiler/quantities.js';
import type { Design } from '../../../model/circuit/design.js';
import { byFlag, type Call } from '../command.js';
import { DC_OPTION, directCurrentsOf } from './direct-current.js';

/** The drive, its duty cycle, and the thermal limits. */
export const DRIVE_OPTIONS: Options = {
  ...byFlag(OPERATING_OPTIONS),
  port: { help: 'The driven port', default: 'the first' },
  drive: { repeatable: true, help: 'Or several ports at once: --drive left=300W --drive right=300W@10deg' },
  ...DC_OPTION,
};

/** For a `require safepower`. */
export const USE_FLAGS: Options = byFlag(USE_OPTIONS);

/** Those flags mean nothing where no safe power is required, but for any that were put to `otherUse`. */
export function refuseIdleUse(call: Call, isRated: boolean, otherUse: string[] = []): void {
  const idle = Object.keys(USE_FLAGS).filter((flag) => !otherUse.includes(flag));
  if (!isRated) call.refuse(idle, 'without a require safepower');
}

function drivesOf(call: Call): Drive[] {
  return Object.entries(call.assignments('drive', 'left=300W@10deg')).map(([port, text]) => {
    const [watts, phase = '0'] = text.split(/@(.*)/s);
    return {
      port,
      power: readQuantity(watts, 'power', '--drive', { isSigned: true }),
      phase: readQuantity(phase, 'angle', "--drive's phase", { isSigned: true }),
    };
  });
}

export function conditionsOf(call: Call): OperatingConditions {
  if (call.has('mode')) call.refuse(['duty'], 'beside --mode, which sets it');
  return call.values(OPERATING_OPTIONS);
}

/** Undefined where neither --power nor --drive is given, and the design has no rating. */
export function driveOf(call: Call, rating?: Design['rating']): PowerRequest | undefined {
  if (!call.has('power') && !call.has('drive') && !rating) return undefined;
  if (call.has('drive')) call.refuse(['power', 'port'], 'beside --drive');
  if (call.all('drive').length > 1) call.refuse(['tuned'], 'with several ports driven');
  const drives = call.has('drive') ? drivesOf(call) : undefined;
  return {
    ...(!drives && { power: rating?.power }),
    ...conditionsOf(call),
    drives,
    dc: directCurrentsOf(call),
    port: call.text('port'),
  };
}
