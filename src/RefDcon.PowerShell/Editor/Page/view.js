/** @import { Trace } from './types.js' */
import { clamp } from './dom.js';
import { at } from './trace.js';

/** The stretch of an axis that is on show. For ppm, left is greater than right. Sends 'change'. */
export class View extends EventTarget {
  left = 1;
  right = 0;
  whole = { left: 1, right: 0 };
  #minSpan = 0;

  get span() { return this.right - this.left; }

  get middle() { return (this.left + this.right) / 2; }

  /** Lets the view range over these traces, which share a direction. @param {Trace[]} traces */
  cover(traces) {
    const ends = traces.flatMap(trace => [trace.first, at(trace, trace.values.length - 1)]);
    const low = Math.min(...ends), high = Math.max(...ends);
    this.whole = traces[0].step < 0 ? { left: high, right: low } : { left: low, right: high };
    this.#minSpan = 8 * Math.min(...traces.map(trace => Math.abs(trace.step)));
    return this;
  }

  /** Shows the stretch between two places, moved or cut to lie within the data. @param {number} one @param {number} other */
  show(one, other) {
    const { left, right } = this.whole;
    const low = Math.min(left, right), high = Math.max(left, right);
    const half = clamp(Math.abs(one - other), this.#minSpan, high - low) / 2;
    const middle = clamp((one + other) / 2, low + half, high - half);
    const direction = Math.sign(right - left);
    [this.left, this.right] = [middle - direction * half, middle + direction * half];
    this.dispatchEvent(new Event('change'));
  }

  showAll() { this.show(this.whole.left, this.whole.right); }

  /** @param {number} middle */
  centre(middle, span = this.span) { this.show(middle - span / 2, middle + span / 2); }

  /** Magnifies, keeping `about` in its place. @param {number} factor */
  zoom(factor, about = this.middle) {
    const allowed = Math.min(factor, Math.abs(this.span) / this.#minSpan);
    this.show(about + (this.left - about) / allowed, about + (this.right - about) / allowed);
  }

  /** Moves right by a fraction of the view. @param {number} fraction */
  pan(fraction) { this.centre(this.middle + fraction * this.span); }
}
