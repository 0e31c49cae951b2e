import { report } from '../../src/apps/report/report.js';
import { compileFile, verify } from '../../src/index.js';
import { launchBrowser } from '../../test/support/browser.js';

export const REPORT_PICTURE = 'docs/images/report.png';

/** The page's own parts, with the diagram beside the plots so that one screen holds both. */
const ONE_SCREEN = `
  nav, footer, h2, .aside, .notes, header .scroll, main > section:not(#wiring, #response), .plots figure:not(#loss, #vswr, #smith, #common-mode) { display: none; }
  body { padding-bottom: 0; }
  main { display: grid; grid-template-columns: 480px 1fr; gap: 1rem; align-items: center; }
  .plots { grid-template-columns: 1fr 1fr; gap: 0.5rem; margin-top: 0; }`;

/** The top of the report on the README's balun, as a PNG. It needs chromium. */
export async function reportPicture(): Promise<Buffer> {
  const transformer = compileFile('docs/examples/balun.tlt');
  const { html } = report(transformer, { verification: await verify(transformer) });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1248, height: 400 } });
    await page.setContent(html);
    await page.addStyleTag({ content: ONE_SCREEN });
    return await page.screenshot({ fullPage: true });
  } finally {
    await browser.close();
  }
}
