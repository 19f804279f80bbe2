import { createApp, Transform } from 'skerry/core'
import { readModel } from 'skerry/formats'
import { grass, renderer } from 'skerry/render'
import { AnimationSystem, Animator, Mesh } from 'skerry/systems'
import { CHARACTER_SCALE, CHARACTERS, woodPlugins } from '../wood.js'
import { sideOf } from './skerry.js'

export async function create(canvas, _samples, heights, character) {
  const app = createApp([...woodPlugins(heights), grass(), AnimationSystem, renderer({ canvas, quality: 'medium' })])
  const model = await readModel(Uint8Array.from(character))
  for (const { position, yaw, time } of CHARACTERS)
    app.world.spawn(
      Mesh.with({ model }),
      Animator.with({ clip: 'Walk', time }),
      Transform.with({ position, yaw, scale: CHARACTER_SCALE }),
    )
  return sideOf(app)
}
