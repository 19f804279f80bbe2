// Stand-ins, made in code. A glTF character goes in their place as { mesh: asCharacter(await loadModel(…), 1.8), … }.
import { smoothstep, type Vector3 } from 'skerry/core'
import { boxModel, joinModels, riggedModel, sphereModel, type Model } from 'skerry/systems'
import type { Look } from './fight.ts'

const box = (size: Vector3, position: Vector3, colour: Vector3): Model =>
  joinModels([boxModel(...size), { position, colour }])

export function look(cloth: Vector3, skin: Vector3): Look {
  const head = joinModels([sphereModel(0.2), { position: [0, 1.55, 0], colour: skin }])
  const sword = box([0.03, 0.09, 1], [0.35, 0.8, -0.45], [0.8, 0.8, 0.85])
  const bones = {
    body: { at: [0, 0.1, 0] as Vector3, model: joinModels(box([0.5, 0.65, 0.3], [0, 1.02, 0], cloth), head) },
    arm: {
      parent: 'body',
      at: [0.35, 1.3, 0] as Vector3,
      model: joinModels(box([0.15, 0.6, 0.15], [0.35, 1.05, 0], skin), sword),
    },
    left: {
      parent: 'body',
      at: [-0.13, 0.7, 0] as Vector3,
      model: box([0.2, 0.7, 0.2], [-0.13, 0.35, 0], [0.1, 0.07, 0.05]),
    },
    right: {
      parent: 'body',
      at: [0.13, 0.7, 0] as Vector3,
      model: box([0.2, 0.7, 0.2], [0.13, 0.35, 0], [0.1, 0.07, 0.05]),
    },
  }
  const swing = (share: number): number => 0.6 * Math.sin(2 * Math.PI * share)
  const model = riggedModel(bones, {
    Idle: { duration: 2, pose: (share) => ({ arm: { pitch: 0.4 + 0.1 * swing(share) } }) },
    Walk: { duration: 1, pose: (share) => ({ left: { pitch: swing(share) }, right: { pitch: -swing(share) } }) },
    Chop: {
      duration: 0.6,
      pose: (share) => ({ arm: { pitch: 2.4 * (smoothstep(0, 0.35, share) - smoothstep(0.35, 0.6, share)) } }),
    },
    Death: { duration: 0.5, pose: (share) => ({ body: { pitch: 1.55 * share * share } }) },
  })
  return { mesh: { model }, blow: 'Chop', lands: 0.3, death: 'Death' }
}
