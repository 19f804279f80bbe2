import type { World } from 'skerry/core'
import { Controls } from 'skerry/render'
import { Camera, Clearance, Flight, HoldsGround, Velocity, Walker } from 'skerry/systems'

export type Mode = 'fly' | 'walk' | 'edit'

export const GUIDES: Record<Mode, { keys: string; touch: string }> = {
  fly: {
    keys: 'W A S D fly · Z X up, down · Shift fast · drag or double-click to look · C waves · drop a heightmap or a model',
    touch: 'Left thumb flies · right thumb looks',
  },
  walk: { keys: 'W A S D walk · Space jump · Shift run · drag to look', touch: 'Left thumb walks · right thumb looks' },
  edit: {
    keys: 'Drag to use the brush · right-drag orbits · Shift-drag pans · wheel zooms · [ ] size · Ctrl+Z undo',
    touch: 'One finger uses the brush · two pan, zoom and turn',
  },
}

/** Metres round the camera. On a stream, brushes and walkers reach only ground that is held. */
export const HELD_TO_EDIT = 2500
const HELD_TO_MOVE = 1000

let flight = Flight.defaults

/** Fits the camera and the controls to a mode. */
export function enterMode(world: World, mode: Mode): void {
  const camera = world.query(Camera).at(0)
  document.body.dataset.mode = mode
  world.set(world.single(Controls), Controls, { pointer: mode !== 'edit' })
  if (mode === 'edit') document.exitPointerLock?.()
  if (camera === undefined) return
  world.add(camera, HoldsGround.with({ radius: mode === 'edit' ? HELD_TO_EDIT : HELD_TO_MOVE }))
  if (world.has(camera, Flight)) flight = world.get(camera, Flight)
  world.remove(camera, mode === 'walk' ? Flight : Walker)
  if (mode !== 'walk') return world.add(camera, Flight.with(flight), Clearance)
  world.add(camera, Walker, Velocity.with({ linear: [0, 0, 0] }), Clearance.with({ aboveSea: 0.2 }))
}
