// How long the playground takes to follow a slider.

import { startPlayground } from '../test/apps/web/server.js';
import { launchBrowser } from '../test/support/browser.js';

const MOVES = 41;
/** In ms: the least time between moves. Each also waits for the diagram of the one before it. */
const REST = 50;

/** Runs in the page. It declares no inner function, for which tsx would add a helper that the page lacks. */
async function timeMoves({ moves, rest }: { moves: number; rest: number }): Promise<number[]> {
  const slider = document.querySelector('input[type=range][aria-label=turns]') as HTMLInputElement;
  const [plots, wiring] = ['plots', 'wiring'].map((id) => document.getElementById(id) as HTMLElement);
  const first = slider.valueAsNumber;
  const times: number[] = [];
  for (let move = 1; move <= moves; move++) {
    const before = plots.innerHTML;
    const drawn = new Promise((resolve) =>
      new MutationObserver(resolve).observe(plots, { childList: true, subtree: true }),
    );
    slider.valueAsNumber = first + (move % 5);
    const start = performance.now();
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await drawn;
    // Asking for a size makes the browser lay the new plots out.
    const { height } = plots.getBoundingClientRect();
    times.push(performance.now() - start);
    if (!height || plots.innerHTML === before) throw new Error('the plots did not follow the slider');
    do await new Promise((resolve) => setTimeout(resolve, rest));
    while (wiring.dataset.state === 'stale');
  }
  return times;
}

/**
 * In ms, for each move of the turns slider of a library design, which is plotted at 401 points: from the input
 * event to the new plots being in the page and laid out. No move is left out as a warm-up.
 */
export async function sliderRedraw(design: string, load?: string): Promise<number[]> {
  const playground = await startPlayground([design]);
  try {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      await page.goto(playground.url);
      if (load) await page.getByRole('textbox', { name: 'Load on' }).fill(load);
      await page.keyboard.press('Enter');
      await page.waitForSelector('#power[data-state=current]');
      return await page.evaluate(timeMoves, { moves: MOVES, rest: REST });
    } finally {
      await browser.close();
    }
  } finally {
    await playground.stop();
  }
}
