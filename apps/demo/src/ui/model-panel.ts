import type { Entity } from 'skerry/core'
import type { LoadedModel } from 'skerry/formats'
import { Animator, playClip } from 'skerry/systems'
import type { Session } from '../session.ts'
import { button, element } from './dom.ts'
import { showImportCard } from './import-card.ts'

/** Shows what a dropped model holds, with a button for each clip. */
export function showModel(session: Session, name: string, model: LoadedModel, entity: Entity): void {
  const { world } = session
  const ref = world.ref(entity)
  const triangles = model.parts.reduce((sum, { indices }) => sum + indices.length / 3, 0)
  const play = (index: unknown): void => {
    if (world.resolve(ref) !== undefined) playClip(world, entity, index as number)
    for (const [other, control] of clips.entries()) control.ariaPressed = String(other === index)
  }
  const clips = model.clips.map(({ name }, index) => button(name || `Clip ${index + 1}`, () => play(index)))
  if (clips.length > 0) play(world.get(entity, Animator).clip)
  const remove = (): void => {
    if (world.resolve(ref) !== undefined) world.despawn(entity)
    close()
  }
  const close = showImportCard(
    session,
    name,
    element(
      'p',
      {},
      `${triangles.toLocaleString('en')} triangles, ${clips.length || 'no'} clip${clips.length === 1 ? '' : 's'}.`,
    ),
    ...model.warnings.map((warning) => element('p', { className: 'warning' }, warning)),
    element('div', { className: 'clips', role: 'group', ariaLabel: 'Clips' }, ...clips),
    button('Remove', remove),
  )
}
