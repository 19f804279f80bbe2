import type { ReadOptions } from 'skerry/formats'
import { element, field, form, select } from './dom.ts'
import { unitName, UNITS } from './units.ts'

/** Asks how a file is to be read, where it does not say or says wrong. */
export function readingForm(options: ReadOptions, reread: (options: ReadOptions) => void): HTMLFormElement {
  const count = (name: 'columns' | 'rows'): HTMLElement =>
    element('input', { name, type: 'number', min: '2', placeholder: 'detect', value: String(options[name] ?? '') })
  const fields = [
    field(
      'Height unit',
      select('heightUnit', ['', ...Object.keys(UNITS)], options.heightUnit ? unitName(options.heightUnit) : ''),
    ),
    field(
      'Projection',
      element('input', { name: 'crs', type: 'text', placeholder: 'as EPSG:2056', value: options.crs ?? '' }),
    ),
    field(
      'Void value',
      element('input', {
        name: 'noData',
        type: 'text',
        placeholder: 'detect, or none',
        pattern: 'none|-?[\\d.e+]+',
        value: options.noData === false ? 'none' : String(options.noData ?? ''),
      }),
    ),
    field('Colour encoding', select('encoding', ['', 'red', 'terrain-rgb', 'terrarium'], options.encoding)),
    field('RAW columns', count('columns')),
    field('RAW rows', count('rows')),
    field('RAW samples', select('sampleType', ['', 'uint8', 'uint16', 'int16', 'float32'], options.sampleType)),
    field('RAW byte order', select('byteOrder', ['', 'little', 'big'], options.byteOrder)),
    field('RAW row order', select('rowOrder', ['north-first', 'south-first'], options.rowOrder)),
  ]
  return form(fields, 'Read again', (data) => {
    const given = [...data].filter(([, value]) => value)
    reread(Object.fromEntries(given.map(([name, value]) => [name, optionOf(name, String(value).trim())])))
  })
}

function optionOf(name: string, text: string): unknown {
  if (name === 'heightUnit') return UNITS[text]
  if (name === 'crs') return /^\d+$/.test(text) ? `EPSG:${text}` : text
  if (text === 'none') return false
  return Number.isNaN(Number(text)) ? text : Number(text)
}
