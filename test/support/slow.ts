/** Tests that take many seconds, and guard what seldom changes, run only in `npm run test:all`. That keeps CI under ten minutes. */
export const RUNS_SLOW = Boolean(process.env.TLT_SLOW);
