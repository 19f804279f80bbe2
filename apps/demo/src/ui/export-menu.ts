import { Download } from 'lucide'
import { areasOf, excerptWidth, type Area } from '../files/export-area.ts'
import { downloadBlendMap, downloadHeights } from '../files/export.ts'
import type { Session } from '../session.ts'
import { button, element, field, menu } from './dom.ts'
import { showError } from './notices.ts'

const FORMATS = { png: '16-bit PNG', r16: 'R16', r32: 'R32', tiff: 'Float TIFF' } as const

export function exportMenu(session: Session): HTMLElement[] {
  const maxError = element('input', { type: 'number', min: '0', step: 'any', value: '1', required: true })
  return menu(Download, 'Export', () => {
    const areas = areasOf(session.world)
    const excerpt = `${(excerptWidth(session.world) / 1000).toFixed(1)} km round the camera`
    const labels = { map: 'The whole map, without fine detail', excerpt: `${excerpt}, in full detail` }
    let [area] = areas

    function choice(offered: Area): HTMLElement {
      const onchange = (): unknown => (area = offered)
      return field(
        labels[offered],
        element('input', { type: 'radio', name: 'area', checked: offered === area, onchange }),
      )
    }
    function downloadMesh(): unknown {
      if (!maxError.validity.valid) return showError('Give the largest error in metres: 0 or more.')
      return downloadHeights(session, area, { format: 'glb', maxError: maxError.valueAsNumber })
    }
    const hasExcerpt = areas.includes('excerpt')
    return [
      ...(hasExcerpt ? [element('h3', {}, 'Area'), ...areas.map(choice)] : []),
      element('h3', {}, 'Heights'),
      ...(Object.keys(FORMATS) as (keyof typeof FORMATS)[]).map((format) =>
        button(FORMATS[format], () => downloadHeights(session, area, { format })),
      ),
      element('h3', {}, hasExcerpt ? `Paint, ${excerpt}` : 'Paint'),
      button('Blend map PNG', () => downloadBlendMap(session)),
      element('h3', {}, 'Mesh'),
      field('Largest error, m', maxError),
      button('glTF binary', downloadMesh),
    ]
  })
}
