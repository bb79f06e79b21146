/** @import { EditorStart, ViewerStart } from './types.js' */
import { editor } from './editor.js';
import { viewer } from './viewer.js';

/** @type {EditorStart | ViewerStart} */
const start = JSON.parse(document.getElementById('start')?.textContent ?? '');
document.getElementById('app')?.replaceWith(start.mode === 'editor' ? editor(start) : viewer(start));
