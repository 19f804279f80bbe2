import { BookOpen, FolderOpen, Trash2 } from 'lucide'
import { chooseFiles } from '../files/drops.ts'
import { downloadWorld } from '../files/export.ts'
import { openSaved, openScene } from '../files/open.ts'
import type { Session } from '../session.ts'
import { untilDiscarded } from '../storage/record-notices.ts'
import { discardWork, readWork, shelvedWorks, type Work } from '../storage/shelf.ts'
import { button, element, iconButton, menu } from './dom.ts'
import { showEarthPanel } from './earth-panel.ts'
import { showError, showNotice } from './notices.ts'

const heading = (text: string): HTMLElement => element('h3', {}, text)
const when = ({ time }: Work): string => new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })

async function restore(session: Session, work: Work): Promise<void> {
  if (!(await openSaved(session, work.title, () => readWork(work)))) return
  session.address.clear()
  await session.autosave.adopt(work.id)
}

/** Offers back the last piece of work, after a reload or a crash. */
export async function offerRestore(session: Session): Promise<void> {
  const [work] = await shelvedWorks().catch(() => [])
  if (!work) return
  const text = `Your edits to ${work.title} from ${when(work)} are saved in this browser, which may clear them.`
  const actions = { Restore: () => restore(session, work) }
  untilDiscarded(work.id, showNotice(`${text} To keep them, save a file.`, { actions }))
}

export function fileMenu(session: Session): HTMLElement[] {
  return menu(FolderOpen, 'File', async () => {
    const works = await shelvedWorks().catch(() => [])
    const discard = (work: Work): unknown =>
      confirm(`Delete your edits to ${work.title}?`) && discardWork(work).catch(showError)
    return [
      heading('New'),
      button('Generated island', () =>
        openScene(session, { scene: 'island', seed: 1 + Math.floor(Math.random() * 9999) }),
      ),
      button('Flat ground', () => openScene(session, { scene: 'flat' })),
      button('Endless world', () => openScene(session, { scene: 'endless' })),
      button('Anywhere on Earth…', () => showEarthPanel(session)),
      button('Classic scene', () => openScene(session, { scene: 'classic' })),
      button('From a heightmap or a saved world…', chooseFiles),
      button('Add a glTF model…', chooseFiles),
      heading('Save'),
      button('Save world (Ctrl+S)', () => downloadWorld(session)),
      ...(works.length > 0 ? [heading('Autosaved, until this browser clears them')] : []),
      ...works.map((work) =>
        element(
          'div',
          { className: 'row' },
          button(`${work.title}, ${when(work)}`, () => restore(session, work)),
          iconButton(Trash2, `Delete ${work.title}`, () => discard(work)),
        ),
      ),
    ]
  })
}

const EXAMPLES = {
  'first-system': 'A first system',
  'render-system': 'A render system of your own',
  outline: 'Outlines, as a pass of your own',
  minimap: 'A minimap, from a second camera',
  three: 'A three.js scene in the world',
  'own-source': 'A height source of your own',
  craters: 'Craters at run time',
  sailing: 'A sailing race',
  truck: 'A truck, a gate and a rope bridge',
  swordfight: 'A sword fight',
}

export function examplesMenu(): HTMLElement[] {
  const links = Object.entries(EXAMPLES).map(([name, title]) =>
    element('a', { href: `example.html?name=${name}` }, title),
  )
  return menu(BookOpen, 'Examples', () => links)
}
