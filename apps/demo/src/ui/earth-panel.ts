import { readPlace } from '../address.ts'
import { openPlace } from '../files/open.ts'
import { HOSTS } from '../scenes/hosts.ts'
import { parsePlace, PLACES } from '../scenes/places.ts'
import type { Session } from '../session.ts'
import { button, element, field, form, select } from './dom.ts'
import { showImportCard } from './import-card.ts'
import { showError } from './notices.ts'

/** Asks for a URL and a place. */
export function showEarthPanel(session: Session): void {
  const query = new URLSearchParams(location.search)
  const text = (name: string, placeholder: string, required = false): HTMLInputElement =>
    element('input', { name, type: 'text', placeholder, required, value: query.get(name) ?? '' })
  const tiles = text('tiles', 'URL', true)
  const at = text('at', 'longitude, latitude')
  const encoding = select('encoding', ['', 'terrain-rgb', 'terrarium'], query.get('encoding') ?? '')
  const hosts = Object.entries(HOSTS).map(([name, host]) =>
    button(name, () => {
      tiles.value = host.tiles
      encoding.value = host.encoding
    }),
  )
  const places = Object.entries(PLACES).map(([name, place]) => button(name, () => (at.value = place.join(', '))))
  const fields = [
    field('Heights', tiles),
    element('p', { className: 'choices' }, ...hosts),
    field('Place', at),
    element('p', { className: 'choices' }, ...places),
    field('Encoding', encoding),
    field('Imagery', text('imagery', 'URL, if any')),
  ]
  showImportCard(
    session,
    'Anywhere on Earth',
    element('p', {}, 'A TileJSON, a {z}/{x}/{y} template, a .pmtiles archive or a cloud-optimised GeoTIFF.'),
    form(fields, 'Go', (data) => go(session, data).catch(showError)),
  )
}

async function go(session: Session, data: FormData): Promise<void> {
  const given = [...data].map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value)
  const query = new URLSearchParams(given)
  if (query.has('at')) query.set('at', parsePlace(query.get('at')!).join())
  await openPlace(session, readPlace(query)!)
}
