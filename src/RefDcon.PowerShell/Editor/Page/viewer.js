/** @import { Curve, Item, PackedTrace, Trace, ViewerStart } from './types.js' */
import { choice, describe, displayControls, header, helpButton, pane, shortcuts } from './chrome.js';
import { button, fill, fixed, html, set } from './dom.js';
import { figureList, warningList } from './figures.js';
import { steer } from './gestures.js';
import { miniature } from './miniature.js';
import { Overview } from './overview.js';
import { Plot } from './plot.js';
import { Link, post, reasonOf } from './server.js';
import { table } from './table.js';
import { unpack } from './trace.js';
import { View } from './view.js';

/** @typedef {{ main: Trace, other: Trace | null }} Traces */

const COLORS = 8;

/** The viewer, which for a batch of deconvolved spectra is the quality report. @param {ViewerStart} start */
export function viewer(start) {
  const { items } = start, many = items.length > 1, link = start.served ? new Link() : null;
  const plot = new Plot(new View(), 'Spectrum'), overview = new Overview([{ view: plot.view, style: 'second' }]);
  const tool = choice('A drag does this', ['Zoom', 'Pan']), display = displayControls([plot]);
  const details = html('aside'), status = html('small', { class: 'status' }), load = loader(start.served);
  steer(plot, () => tool.value === 'Zoom' ? 'zoom' : 'pan');
  plot.element.addEventListener('dblclick', () => plot.view.showAll());
  shortcuts(display.keys);

  /** @type {number[]} */
  let wanted = [];
  /** @param {number[]} indices */
  async function show(indices) {
    wanted = indices;
    set(app, { 'aria-busy': 'true' });
    try {
      const loaded = [];
      for (const index of indices) {
        loaded.push(await load(index));
        if (wanted !== indices) return;
      }
      draw(indices, loaded);
    } catch (error) {
      fill(details, html('section', {}, html('p', { class: 'note error' }, reasonOf(error))));
    }
    set(app, { 'aria-busy': 'false' });
  }

  /** The zoom is kept from one data set to the next, as long as it is on their axis. @param {number[]} indices @param {Traces[]} loaded */
  function draw(indices, loaded) {
    const { view } = plot, item = items[indices[indices.length - 1]], unit = item.isFid ? 's' : 'ppm';
    const fresh = !plot.curves.length || unit !== plot.unit, wasWhole = Math.abs(view.span) >= 0.999 * Math.abs(view.whole.right - view.whole.left);
    plot.unit = unit;
    plot.curves = indices.length === 1 ? curvesOfOne(item, loaded[0])
      : indices.map((index, lane) => ({ id: String(index), label: items[index].name, trace: loaded[lane].main, color: `var(--series-${lane % COLORS})`, lane }));
    view.cover(loaded.map(traces => traces.main));
    if (fresh && start.region && !item.isFid) view.show(start.region.leftPpm, start.region.rightPpm);
    else if (fresh || wasWhole) view.showAll();
    else view.show(view.left, view.right);
    overview.show(plot.curves[plot.curves.length - 1], unit, view);
    status.textContent = plot.curves.some(curve => curve.trace.thinned) ? 'Thinned: heights are true, fine shapes are not' : '';
    fill(details, ...detailsOf(item, many));
  }

  const list = many ? table(items, show) : null, report = many && items.some(item => item.outcome);
  const app = html('div', { id: 'app', class: `viewer${many ? ' many' : ''}${report ? ' report' : ''}` },
    header(start.title || (report ? 'Quality report' : many ? `${items.length} data sets` : items[0].name), many ? summary(items) : describe(items[0]),
      helpButton([['Drag, double click', 'Zoom in, show everything'], ['↑ ↓ in the table', 'Step through the data sets; with Shift, add them']]),
      link && button('Close', () => link.finish('exit', {}, 'Closed', 'PowerShell has carried on.'))),
    list && list.element,
    html('main', {},
      html('div', { class: 'toolbar' }, html('small', {}, 'Drag'), tool.element,
        button('Show all', () => plot.view.showAll(), { title: 'Home' }), html('span', { class: 'spring' }), ...display.elements),
      html('div', { class: 'panes' }, pane(null, plot, status)),
      overview.element),
    details);
  if (items[0].outcome || items[0].isFid || many) display.layout.choose('Stacked');
  if (list) list.select(report || items.length > COLORS ? [0] : items.flatMap((item, i) => item.isFid === items[0].isFid ? [i] : []));
  else show([0]);
  return app;
}

/** Returns the function that gets a data set's curves, from PowerShell or from the file itself, once. @param {boolean} served */
function loader(served) {
  const blocks = document.querySelectorAll('script.block');
  /** @type {Map<number, Traces>} */
  const cache = new Map();
  /** @param {number} index */
  return async index => {
    let traces = cache.get(index);
    if (!traces) {
      /** @type {{ main: PackedTrace, other: PackedTrace | null }} */
      const { main, other } = served ? await post('curves', { index }) : JSON.parse(blocks[index].textContent ?? '');
      cache.set(index, traces = { main: unpack(main), other: other && unpack(other) });
    }
    return traces;
  };
}

/** @param {Item} item @param {Traces} traces @returns {Curve[]} */
function curvesOfOne({ name, isFid }, { main, other }) {
  if (!other) return [{ id: 'after', label: name, trace: main, color: 'var(--after)', lane: 0 }];
  return [
    { id: 'before', label: isFid ? 'Imaginary' : 'Before', trace: other, color: 'var(--before)', lane: isFid ? 1 : 0 },
    { id: 'after', label: isFid ? 'Real' : 'After', trace: main, color: 'var(--after)', lane: isFid ? 0 : 1 },
  ];
}

/** Where there is a table, it already has the figures and the line. @param {Item} item @param {boolean} inTable */
function detailsOf(item, inTable) {
  const { outcome, history } = item;
  const line = outcome && `${outcome.compound} at ${fixed(outcome.positionPpm, 4)} ppm`;
  const moved = outcome && Math.abs(outcome.shiftHz) >= (outcome.widthBeforeHz ?? 0) / 4
    && html('p', { class: 'hint' }, `Before is drawn moved by ${fixed(outcome.shiftHz, 1)} Hz, as the result was.`);
  return [
    inTable && html('section', {}, html('div', { class: 'title' }, html('h2', { class: 'name' }, item.name), html('small', {}, line)),
      outcome && html('div', { class: 'notes' }, ...warningList(outcome)), html('p', { class: 'hint' }, describe(item)), moved),
    !inTable && outcome && html('section', {}, html('div', { class: 'title' }, html('h2', {}, 'Reference'), html('small', {}, line)), miniature(outcome, ['before', 'after'], 288, 170)),
    !inTable && outcome && html('section', {}, html('h2', {}, 'Result'), figureList(outcome), html('div', { class: 'notes' }, ...warningList(outcome)), moved),
    history.length > 0 && html('section', {}, html('h2', {}, 'History'), html('ol', {}, ...history.map(step => html('li', {}, step)))),
  ];
}

/** @param {Item[]} items */
function summary(items) {
  const outcomes = items.flatMap(item => item.outcome ?? []);
  if (!outcomes.length) return [...new Set(items.map(item => item.experiment))].join(' · ');
  /** @param {'widthBeforeHz' | 'widthAfterHz' | 'noiseGain'} key */
  const median = key => {
    const sorted = outcomes.flatMap(outcome => outcome[key] ?? []).sort((a, b) => a - b), middle = (sorted.length - 1) / 2;
    return fixed(sorted.length ? (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2 : null, 2);
  };
  return [
    outcomes.length === items.length ? `${items.length} spectra` : `${items.length} data sets, ${outcomes.length} deconvolved`,
    `${outcomes.filter(outcome => outcome.warnings.length).length || 'none'} with warnings`,
    `median width ${median('widthBeforeHz')} Hz before and ${median('widthAfterHz')} Hz after`,
    `median noise cost × ${median('noiseGain')}`,
  ].join(' · ');
}
