/** @import { Plot } from './plot.js' */
/** @import { Session } from './session.js' */
/** @import { Region, Values } from './types.js' */
import { clamp, drag, set, svg } from './dom.js';
import { regionOf, roundPpm } from './session.js';

/** What a handle makes of the values it began with, moved by so many pixels to the right and up. @typedef {(from: Values, right: number, up: number) => Values} Move */

/** The model is scaled with the original, in its lane. */
export const MODEL_PLACE = { id: 'before', lane: 0 };
export const MIN_WIDTH_HZ = 0.05;

// The width handles stand this far outside the line, so that they can be told apart on a line a few pixels wide.
const STANDOFF = 16;

/** The region and the model, drawn on the plot with a handle for each value. */
export class Handles {
  #band = svg('rect', { class: 'band' });
  #excluded = svg('g', { class: 'excluded' });
  #rule = svg('path', { class: 'rule' });
  #region = svg('g', { class: 'region' });
  #model = svg('g', { class: 'model' }, this.#rule);

  /** @param {Plot} plot @param {Session} session @param {Region[]} excluded */
  constructor(plot, session, excluded) {
    this.plot = plot;
    this.session = session;
    const edge = () => [svg('rect', { class: 'reach', x: -6, width: 12 }), svg('rect', { class: 'grip', x: -4, y: -15, width: 8, height: 30, rx: 4 })];
    const knob = () => [svg('circle', { class: 'reach', r: 9 }), svg('circle', { class: 'grip', r: 5 })];
    const bar = [svg('rect', { class: 'grip', x: -20, y: -6, width: 40, height: 12, rx: 6 }), svg('path', { class: 'mark', d: 'M-9 -3l-3 3 3 3M9 -3l3 3-3 3M-12 0h24' })];
    const diamond = [svg('circle', { class: 'reach', r: 9 }), svg('path', { class: 'grip', d: 'M0 -6l6 6-6 6-6-6z' })];
    this.handles = {
      left: this.#add(this.#region, 'Left edge', 'ew', edge(), (from, x) => this.#edges(from, Math.min(x, this.#span(from) - 4), 0)),
      whole: this.#add(this.#region, 'Whole region', 'move', bar, (from, x) => this.#shifted(from, x)),
      right: this.#add(this.#region, 'Right edge', 'ew', edge(), (from, x) => this.#edges(from, 0, Math.max(x, 4 - this.#span(from)))),
      widthLeft: this.#add(this.#model, 'Width, left side', 'ew', knob(), (from, x, y) => this.#widened(from, y - x)),
      position: this.#add(this.#model, 'Position', 'move', diamond, (from, x) => this.#positioned(from, x)),
      widthRight: this.#add(this.#model, 'Width, right side', 'ew', knob(), (from, x, y) => this.#widened(from, x + y)),
      height: this.#add(this.#model, 'Height', 'ns', knob(), (from, _, y) => this.#raised(from, y)),
    };
    plot.underlay.append(this.#band, this.#excluded);
    plot.overlay.append(this.#region, this.#model);
    plot.addEventListener('draw', () => { this.#drawRegion(excluded); this.#drawModel(); });
  }

  get #ppmPerPixel() { return this.plot.view.span / this.plot.width; }

  /** @param {Region} region */
  #span({ leftPpm, rightPpm }) { return (rightPpm - leftPpm) / this.#ppmPerPixel; }

  /** The model stays as it is while its line is inside; after that the region gets a default model. @param {Values} from @param {number} left @param {number} right */
  #edges(from, left, right) {
    const { whole } = this.plot.view;
    /** @param {number} ppm @param {number} pixels */
    const moved = (ppm, pixels) => pixels ? clamp(ppm + pixels * this.#ppmPerPixel, whole.right, whole.left) : ppm;
    const region = regionOf(moved(from.leftPpm, left), moved(from.rightPpm, right));
    return this.session.holdsLine(from, region) ? { ...from, ...region } : region;
  }

  /** @param {Values} from @param {number} pixels */
  #shifted(from, pixels) {
    const { plot } = this;
    const allowed = clamp(pixels, plot.x(plot.view.whole.left) - plot.x(from.leftPpm), plot.x(plot.view.whole.right) - plot.x(from.rightPpm));
    return this.#edges(from, allowed, allowed);
  }

  /** @param {Values} from @param {number} pixels */
  #positioned(from, pixels) { return { ...from, positionPpm: roundPpm((from.positionPpm ?? 0) + pixels * this.#ppmPerPixel) }; }

  /** @param {Values} from @param {number} pixels */
  #widened(from, pixels) {
    const hz = (from.widthHz ?? 0) - 2 * pixels * this.#ppmPerPixel * this.session.frequencyMHz;
    return { ...from, widthHz: Math.max(from.gaussianWidthHz ? 0 : MIN_WIDTH_HZ, Number(hz.toFixed(3))) };
  }

  /** @param {Values} from @param {number} pixels */
  #raised(from, pixels) {
    const unit = 1 / this.plot.vertical(MODEL_PLACE).pixels, height = from.intensity ?? 0;
    return { ...from, intensity: Number(Math.max(Math.min(height, 24 * unit), height + pixels * unit).toPrecision(5)) };
  }

  /** @param {SVGElement} parent @param {string} label @param {'ew' | 'ns' | 'move'} cursor @param {SVGElement[]} shapes @param {Move} move */
  #add(parent, label, cursor, shapes, move) {
    const { plot, session } = this, upright = cursor === 'ns';
    const handle = parent.appendChild(svg('g', {
      class: `handle ${cursor}`, tabindex: 0, role: 'slider', 'aria-label': label, 'aria-orientation': upright && 'vertical',
    }, svg('title', {}, label), ...shapes));
    const start = () => parent === this.#model ? session.complete : session.values;
    handle.addEventListener('pointerdown', down => {
      const from = start();
      if (!from || down.button !== 0 || down.shiftKey) return;
      down.stopPropagation();
      let last = down, right = 0, up = 0;
      plot.frozen = true;
      drag(down, event => {
        if (last === down) session.remember();
        const pace = event.altKey ? 0.1 : 1;
        right += pace * (event.clientX - last.clientX);
        up += pace * (last.clientY - event.clientY);
        last = event;
        session.update(upright ? move(from, 0, up) : move(from, right, 0));
      }, () => { plot.frozen = false; plot.redraw(); });
    });
    handle.addEventListener('keydown', event => {
      const from = start(), direction = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
      if (!from || !direction || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) session.remember();
      const pixels = (parent === this.#model && !upright ? 0.25 : 2) * (event.shiftKey ? 10 : 1);
      session.update(move(from, pixels * direction[0], pixels * direction[1]));
    });
    return handle;
  }

  /** @param {SVGElement} handle @param {number} x @param {number} y @param {number} value @param {string} unit */
  #place(handle, x, y, value, unit) {
    set(handle, { transform: `translate(${x} ${y})`, 'aria-valuenow': value, 'aria-valuetext': `${value} ${unit}`.trim() });
  }

  /** @param {Region[]} excluded */
  #drawRegion(excluded) {
    const { plot, handles } = this, { values } = this.session;
    for (const part of [this.#band, this.#region]) set(part, { display: !values && 'none' });
    if (!values) return;
    /** @param {Region} region */
    const box = region => ({ x: plot.x(region.leftPpm), width: this.#span(region), y: -1, height: plot.height + 1 });
    const left = plot.x(values.leftPpm), right = plot.x(values.rightPpm);
    set(this.#band, box(values));
    this.#excluded.replaceChildren(...excluded.map(region => svg('rect', box(region))));
    const y = plot.height / 3;
    this.#place(handles.left, left, y, values.leftPpm, 'ppm');
    this.#place(handles.right, right, y, values.rightPpm, 'ppm');

    // An edge can be taken anywhere between the bar and the axis.
    for (const edge of [handles.left, handles.right]) set(edge.children[1], { y: plot.headroom - y, height: plot.height - plot.headroom });

    // The bar stays in sight while any of the region does.
    const middle = (Math.min(right, Math.max(left, 0)) + Math.max(left, Math.min(right, plot.width))) / 2;
    this.#place(handles.whole, middle, 12, roundPpm((values.leftPpm + values.rightPpm) / 2), 'ppm');
  }

  #drawModel() {
    const { plot, handles, session } = this, values = session.complete ?? session.evaluation.values;
    const shown = values && session.evaluation.model && this.#span(values) > 3 * STANDOFF;
    set(this.#model, { display: !shown && 'none' });
    if (!shown) return;
    const { zero, pixels } = plot.vertical(MODEL_PLACE);
    const widthHz = values.gaussianWidthHz ? session.evaluation.model?.widthHz ?? 0 : values.widthHz;
    const x = plot.x(values.positionPpm), half = -widthHz / session.frequencyMHz / this.#ppmPerPixel / 2;
    const height = values.intensity * pixels, top = Math.max(plot.headroom, zero - height), middle = Math.max(plot.headroom + 24, zero - height / 2);
    set(this.#rule, { d: `M${x - half - STANDOFF} ${middle}H${x + half + STANDOFF}M${x - half} ${middle - 5}v10M${x + half} ${middle - 5}v10` });
    this.#place(handles.widthLeft, x - half - STANDOFF, middle, values.widthHz, 'Hz');
    this.#place(handles.widthRight, x + half + STANDOFF, middle, values.widthHz, 'Hz');
    this.#place(handles.position, x, Math.max(middle + 18, zero - height / 8), values.positionPpm, 'ppm');
    this.#place(handles.height, x, top, values.intensity, '');
  }
}
