import type { DecodedHeightmap, ReadOptions } from 'skerry/formats'
import { importedScene, seaChange } from '../scenes/imported.ts'
import { faultOf, haveSameGround, type Plan } from '../scenes/plan.ts'
import type { Survey } from '../scenes/survey.ts'
import type { Session } from '../session.ts'
import { element, field, form } from './dom.ts'
import { showImportCard } from './import-card.ts'
import { clearError, showError } from './notices.ts'
import { readingForm } from './reading-form.ts'
import { figure, unitName } from './units.ts'

export interface Found {
  map: DecodedHeightmap
  facts: Survey
  plan: Plan
}

interface Import {
  options: ReadOptions
  reread(options: ReadOptions): unknown
  /** Undefined if the file could not be read. */
  found: Found | undefined
}

/** Shows what was found in a file, with its scale to change. */
export function showImport(session: Session, name: string, { options, reread, found }: Import): void {
  const reading = element('details', { open: !found }, element('summary', {}, 'Read as'), readingForm(options, reread))
  async function apply({ map, facts, plan: before }: Found, plan: Plan): Promise<void> {
    const fault = faultOf(plan)
    if (fault) return void showError(fault)
    clearError()
    if (haveSameGround(map, before, plan)) session.app.add(seaChange(map, plan))
    else if (!(await remake(map, plan))) return
    session.dispatchEvent(new Event('change'))
    showImport(session, name, { options, reread, found: { map, facts, plan } })
  }
  async function remake(map: DecodedHeightmap, plan: Plan): Promise<boolean> {
    if (!session.mayRemake()) return false
    return session.open(name, async () => {
      const scene = importedScene(map, plan)
      return () => session.show(scene)
    })
  }
  const scale = found ? [...findings(found), planForm(found.plan, (plan) => apply(found, plan).catch(showError))] : []
  showImportCard(session, name, ...scale, reading)
}

function findings({ map, facts: { min, max } }: Found): HTMLElement[] {
  const { columns, rows, spacing, fullScale, heightUnit = 1, crs, voids, warnings } = map
  const unit = fullScale ? 'greys' : unitName(heightUnit)
  const apart = spacing
    ? `${spacing.map((metres) => figure(Number(metres.toPrecision(4)))).join(' × ')} m apart`
    : 'no spacing given'
  return [
    element('p', {}, `${columns} × ${rows} samples, ${apart}. Values from ${figure(min)} to ${figure(max)}.`),
    element('p', {}, `Heights: ${unit}. Projection: ${crs ?? 'none given'}. Voids: ${voids || 'none'}.`),
    ...warnings.map((warning) => element('p', { className: 'warning' }, warning)),
  ]
}

function planForm(plan: Plan, apply: (plan: Plan) => unknown): HTMLFormElement {
  const labels = {
    size: 'Width, m',
    low: 'Lowest, m',
    high: 'Highest, m',
    exaggeration: 'Exaggeration',
    seaLevel: 'Sea level, m',
  }
  const names = Object.keys(labels) as (keyof typeof labels)[]
  const shown = (name: keyof typeof labels): string => String(Number(plan[name].toFixed(2)))
  const fields = names.map((name) => {
    const value = shown(name)
    return field(labels[name], element('input', { name, type: 'number', step: 'any', required: true, value }))
  })
  fields.push(field('Sea', element('input', { name: 'hasSea', type: 'checkbox', checked: plan.hasSea })))
  fields.push(field('Fine detail', element('input', { name: 'hasDetail', type: 'checkbox', checked: plan.hasDetail })))
  return form(fields, 'Apply', (data) => {
    // A field that was left alone keeps the digits that it does not show.
    const typed = names.filter((name) => data.get(name) !== shown(name))
    const numbers = Object.fromEntries(typed.map((name) => [name, Number(data.get(name))]))
    // Whoever sets a sea level wants a sea.
    apply({
      ...plan,
      ...numbers,
      hasDetail: data.has('hasDetail'),
      hasSea: data.has('hasSea') || typed.includes('seaLevel'),
    })
  })
}
