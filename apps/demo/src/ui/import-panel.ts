import type { DecodedHeightmap, ReadOptions } from 'skerry/formats'
import { importedScene, type Plan } from '../scenes/imported.ts'
import type { Survey } from '../scenes/survey.ts'
import type { Session } from '../session.ts'
import { element, field, select } from './dom.ts'
import { showImportCard } from './import-card.ts'

interface Found {
  map: DecodedHeightmap
  facts: Survey
  plan: Plan
}

interface Import {
  options: ReadOptions
  reread(options: ReadOptions): void
  /** Undefined if the file could not be read. */
  found: Found | undefined
}

const figure = (value: number): string => Number(value.toPrecision(6)).toLocaleString('en')

const UNITS: Record<string, number> = {
  metres: 1,
  feet: 0.3048,
  'US feet': 1200 / 3937,
  decimetres: 0.1,
  centimetres: 0.01,
}

function unitName(metres: number): string {
  return Object.keys(UNITS).find((name) => Math.abs(UNITS[name] - metres) < 1e-8) ?? `${figure(metres)} m each`
}

/** Shows what was found in a file, with its scale to change. */
export function showImport(session: Session, name: string, { options, reread, found }: Import): void {
  const reading = element('details', { open: !found }, element('summary', {}, 'Read as'), readingForm(options, reread))
  const rescale = async (plan: Plan): Promise<void> => {
    const opened = await session.open(name, async () => {
      const scene = importedScene(found!.map, plan)
      return () => session.show(scene)
    })
    if (opened) showImport(session, name, { options, reread, found: { ...found!, plan } })
  }
  showImportCard(session, name, ...(found ? [...findings(found), planForm(found.plan, rescale)] : []), reading)
}

function findings({
  map: { columns, rows, spacing, fullScale, heightUnit = 1, crs, voids, warnings },
  facts: { min, max },
}: Found): HTMLElement[] {
  const apart = spacing
    ? `${spacing.map((metres) => figure(Number(metres.toPrecision(4)))).join(' × ')} m apart`
    : 'no spacing given'
  return [
    element('p', {}, `${columns} × ${rows} samples, ${apart}. Values from ${figure(min)} to ${figure(max)}.`),
    element(
      'p',
      {},
      `Heights: ${fullScale ? 'greys' : unitName(heightUnit)}. Projection: ${crs ?? 'none given'}. Voids: ${voids || 'none'}.`,
    ),
    ...warnings.map((warning) => element('p', { className: 'warning' }, warning)),
  ]
}

function form(fields: HTMLElement[], action: string, submit: (data: FormData) => void): HTMLFormElement {
  const made = element('form', {}, ...fields, element('button', {}, action))
  made.onsubmit = (event) => {
    event.preventDefault()
    submit(new FormData(made))
  }
  return made
}

function planForm(plan: Plan, apply: (plan: Plan) => void): HTMLFormElement {
  const labels = {
    size: 'Width, m',
    low: 'Lowest, m',
    high: 'Highest, m',
    exaggeration: 'Exaggeration',
    seaLevel: 'Sea level, m',
  }
  const names = Object.keys(labels) as (keyof typeof labels)[]
  const fields = names.map((name) =>
    field(
      labels[name],
      element('input', {
        name,
        type: 'number',
        step: 'any',
        required: true,
        value: String(Number(plan[name].toFixed(2))),
      }),
    ),
  )
  fields.push(field('Sea', element('input', { name: 'hasSea', type: 'checkbox', checked: plan.hasSea })))
  fields.push(field('Fine detail', element('input', { name: 'hasDetail', type: 'checkbox', checked: plan.hasDetail })))
  return form(fields, 'Apply', (data) => {
    const numbers = Object.fromEntries(names.map((name) => [name, Number(data.get(name))]))
    // Whoever sets a sea level wants a sea.
    apply({
      ...plan,
      ...numbers,
      hasDetail: data.has('hasDetail'),
      hasSea: data.has('hasSea') || numbers.seaLevel !== plan.seaLevel,
    })
  })
}

function readingForm(options: ReadOptions, reread: (options: ReadOptions) => void): HTMLFormElement {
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
  return form(fields, 'Read again', (data) =>
    reread(
      Object.fromEntries(
        [...data].filter(([, value]) => value).map(([name, value]) => [name, optionOf(name, String(value).trim())]),
      ),
    ),
  )
}

function optionOf(name: string, text: string): unknown {
  if (name === 'heightUnit') return UNITS[text]
  if (name === 'crs') return /^\d+$/.test(text) ? `EPSG:${text}` : text
  return text === 'none' ? false : Number.isNaN(Number(text)) ? text : Number(text)
}
