import { readPlace } from '../address.ts'
import { openPlace } from '../files/open.ts'
import type { Session } from '../session.ts'
import { button, element, field, form, select } from './dom.ts'
import { showImportCard } from './import-card.ts'
import { showError } from './notices.ts'

/** Open hosts of the whole Earth. None is asked for anything until the user has picked it and pressed Go. */
const HOSTS = {
  Mapterhorn: { tiles: 'https://tiles.mapterhorn.com/{z}/{x}/{y}.webp', encoding: 'terrarium' },
  'Terrain Tiles on AWS': {
    tiles: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
    encoding: 'terrarium',
  },
}
const PLACES = { Innsbruck: '11.4,47.27', Helgoland: '7.888,54.183', Yosemite: '-119.6,37.73', Fuji: '138.73,35.3' }

/** Asks for a URL and a place. */
export function showEarthPanel(session: Session): void {
  const query = new URLSearchParams(location.search)
  const text = (name: string, placeholder: string, required = false): HTMLInputElement =>
    element('input', { name, type: 'text', placeholder, required, value: query.get(name) ?? '' })
  const [tiles, at] = [text('tiles', 'URL', true), text('at', 'lon,lat')]
  const encoding = select('encoding', ['', 'terrain-rgb', 'terrarium'], query.get('encoding') ?? '')
  const hosts = Object.entries(HOSTS).map(([name, host]) =>
    button(name, () => {
      tiles.value = host.tiles
      encoding.value = host.encoding
    }),
  )
  const places = Object.entries(PLACES).map(([name, place]) => button(name, () => (at.value = place)))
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
  await openPlace(session, readPlace(new URLSearchParams(given))!)
}
