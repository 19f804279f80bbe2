import { readPicture } from 'skerry/formats'
import { SeaMaterial, Sky, TerrainMaterial, type Picture } from 'skerry/systems'
import type { FolderApi } from 'tweakpane'
import type { Session } from '../session.ts'
import { element } from '../ui/dom.ts'
import { showError } from '../ui/notices.ts'

/** Buttons that put a user's pictures on the ground, the sea and the sky. */
export function addImageControls(folder: FolderApi, { world }: Session): void {
  function add(title: string, use: (pictures: Picture[]) => void, multiple = false): void {
    const input = element('input', { type: 'file', multiple })
    input.onchange = async () => {
      const files = [...input.files!].sort((a, b) => a.name.localeCompare(b.name))
      input.value = ''
      try {
        use(await Promise.all(files.map(async (file) => readPicture(await file.arrayBuffer(), { name: file.name }))))
      } catch (error) {
        showError(error)
      }
    }
    folder.addButton({ title }).on('click', () => input.click())
  }

  const setGround = (values: Partial<typeof TerrainMaterial.defaults>): void =>
    world.set(world.single(TerrainMaterial), TerrainMaterial, values)
  for (const name of ['sand', 'grass', 'rock', 'snow'])
    add(`Texture for ${name}…`, ([texture]) => setGround({ [name]: { texture, size: 8 } }))
  for (const name of ['blend', 'colour', 'detail'])
    add(`A ${name} map…`, ([picture]) => setGround({ [`${name}Map`]: picture }))
  add('Water texture…', ([texture]) => world.set(world.single(SeaMaterial), SeaMaterial, { texture }))
  add(
    'Sky box, 5 or 6 images…',
    (images) => {
      if (images.length < 5 || images.length > 6)
        throw new Error(
          'A sky box needs 5 or 6 images, named so that they sort as front, right, back, left, top, bottom.',
        )
      world.set(world.single(Sky), Sky, { images })
    },
    true,
  )
}
