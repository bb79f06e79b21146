import { fixed, svg } from './dom.js';

export const AXIS_HEIGHT = 26;

/**
 * The line, ticks, numbers and unit of an axis that runs along y = 0.
 * @param {number} left @param {number} right @param {number} width @param {string} unit
 */
export function axis(left, right, width, unit) {
  const rough = Math.abs(right - left) * 62 / width;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const multiple = [1, 2, 5].find(m => m * decade >= rough) ?? 10;
  const major = multiple * decade, parts = multiple === 2 ? 4 : 5, minor = major / parts;
  const decimals = Math.max(0, Math.ceil(-Math.log10(major) - 1e-9));
  const labels = [];
  let ticks = `M0 .5H${width}`;
  for (let n = Math.ceil(Math.min(left, right) / minor); n <= Math.max(left, right) / minor; n++) {
    const x = Math.round((n * minor - left) / (right - left) * width) + 0.5;
    const label = fixed(n * minor, decimals), half = 3.4 * label.length;
    ticks += `M${x} 0v${n % parts ? 3 : 6}`;
    if (n % parts === 0 && x > half && x < width - half - 10 - 8 * unit.length) labels.push(svg('text', { x, y: 19, class: 'tick' }, label));
  }
  return [svg('path', { d: ticks }), ...labels, svg('text', { x: width - 4, y: 19, class: 'unit' }, unit)];
}
