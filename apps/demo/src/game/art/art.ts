import { hareModel, sheepModel } from './animals.ts'
import { heroModel } from './hero.ts'
import { barrelModel, beaconModel, boatModel, driftwoodModel, pyreModel } from './props.ts'

export { BASKET } from './props.ts'
export { SOUNDS } from './sounds.ts'

export const MODELS = {
  hero: heroModel(),
  sheep: sheepModel(),
  hare: hareModel(),
  driftwood: driftwoodModel(),
  beacon: beaconModel(),
  pyre: pyreModel(),
  barrel: barrelModel(),
  boat: boatModel(),
}
