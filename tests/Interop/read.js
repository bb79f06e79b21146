// Reads a JCAMP-DX file or a Bruker data set with readers that are not ours, and prints what they found as JSON.
// usage: node read.js PATH
import { readFileSync, statSync } from 'node:fs';
import { argv, stdout } from 'node:process';

import { convertFileCollection } from 'brukerconverter';
import { fileCollectionFromPath } from 'filelist-utils';
import { convert } from 'jcampconverter';

/** @typedef {{ x: number[], real: number[], imaginary: number[], megahertz: number | undefined }} Reading */

/**
 * @param {ArrayLike<number> | undefined} values
 * @param {number} scale
 * @returns {number[]}
 */
function scaled(values, scale = 1) {
  return Array.from(values ?? [], (value) => value * scale);
}

/**
 * @param {string} path
 * @returns {Reading}
 */
function readJcamp(path) {
  const [real, imaginary] = convert(readFileSync(path, 'utf8')).flatten[0].spectra;
  return { x: scaled(real.data.x), real: scaled(real.data.y), imaginary: scaled(imaginary?.data.y), megahertz: real.observeFrequency };
}

/**
 * brukerconverter gives the integers as stored, and leaves their power of two to its caller.
 * @param {string} path
 * @returns {Promise<Reading>}
 */
async function readBruker(path) {
  const [{ spectra, meta, source }] = await convertFileCollection(await fileCollectionFromPath(path), { converter: { xy: true } });
  const { data, observeFrequency } = spectra[0];
  const scale = 2 ** Number(source.isFID ? meta.NC : meta.NC_proc);
  return { x: scaled(data.x), real: scaled(data.re, scale), imaginary: scaled(data.im, scale), megahertz: observeFrequency };
}

const path = argv[2];
stdout.write(JSON.stringify(statSync(path).isDirectory() ? await readBruker(path) : readJcamp(path)));
