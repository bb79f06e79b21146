// Measures how long the editor takes from a pointer move to the frame that shows its result, at 128k points.
// Usage: node latency.js [DATA_SET]    Without a data set, a spectrum is simulated.

import { Rig, boxOf } from './harness.js';

const WARM_UP = 10, MOVES = 100;
const source = process.argv[2]
  ? `Import-NmrFid -LiteralPath '${process.argv[2].replaceAll("'", "''")}'`
  : 'New-NmrFid (10..80 | ForEach-Object { $_ / 10 }) -Compound TSP -Shim 0.5, 1.5 -Noise 0.001 -Seed 1 -PointCount 65536';

/** In the page: resolves when the next move's answer has come and its frame has been painted. @returns {Promise<number>} */
const nextMove = () => new Promise(resolve => addEventListener('pointermove', ({ timeStamp }) => {
  const app = /** @type {HTMLElement} */ (document.getElementById('app'));
  const observer = new MutationObserver(() => {
    if (app.ariaBusy === 'true') return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
  });
  observer.observe(app, { attributeFilter: ['aria-busy'] });
}, { once: true, capture: true }));

const rig = new Rig();
try {
  await rig.session(`${source} | Edit-LorentzianReference -Size 131072 -NoBrowser`, async page => {
    for (const name of ['Width, right side', 'Left edge']) {
      const { middleX, middleY } = await boxOf(page.getByRole('slider', { name }).locator('.grip'));
      await page.mouse.move(middleX, middleY);
      await page.mouse.down();
      const times = [];
      for (let move = 0; move < WARM_UP + MOVES; move++) {
        const pending = await page.evaluateHandle(`({ time: (${nextMove})() })`);
        await page.mouse.move(middleX + 3 + move % 5, middleY);
        times.push(await pending.evaluate(each => /** @type {{ time: Promise<number> }} */ (each).time));
      }
      await page.mouse.up();
      const sorted = times.slice(WARM_UP).sort((a, b) => a - b);
      console.log(`${name}: median ${sorted[MOVES / 2].toFixed(0)} ms, 95th percentile ${sorted[0.95 * MOVES - 1].toFixed(0)} ms, over ${MOVES} moves`);
    }
  });
} finally {
  await rig.close();
}
