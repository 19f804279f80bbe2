import { vec3 } from 'gl-matrix'
import { clamp, defineResource, defineSystem, drawnTransform, heading, Transform } from 'skerry/core'
import type { Pose, Vector3, World } from 'skerry/core'
import { PointLight, SpotLight } from 'skerry/systems'
import { Floats, uploadTable } from '../gpu/table.ts'
import { Frame, type FrameState } from '../scene/frame.ts'
import { createView } from '../scene/view.ts'
import { EnvironmentSystem } from '../sky/environment.ts'
import { writeLampTable, type Lamp } from './lamp-table.ts'

const LampTable = defineResource('LampTable', () => new Floats(), { transient: true })

/** Gives every shader the PointLights and SpotLights that reach into the view. */
export const LampSystem = defineSystem({
  name: 'LampSystem',
  phase: 'preRender',
  after: [EnvironmentSystem],
  run(world) {
    const frame = world.resource(Frame)
    const lamps = frame ? lampsInView(world, frame) : []
    if (!frame || lamps.length === 0) return
    const table = world.resource(LampTable)
    writeLampTable(table, lamps)
    Object.assign(frame.uniforms, { u_hasLamps: true, u_lampTable: uploadTable(frame.keep, 'lamps', table) })
  },
})

function lampsInView(world: World, { lens, uniforms }: FrameState): Lamp[] {
  const view = createView('main', lens, 1, 1, uniforms)
  const lampAt = ({ position }: Pose, { colour, intensity, range }: typeof PointLight.defaults): Lamp => ({
    position: vec3.subtract(position, position, view.origin) as Vector3,
    range,
    light: colour.map((share) => share * intensity),
  })
  const points = world
    .query(PointLight, Transform)
    .map((entity) => lampAt(drawnTransform(world, entity), world.get(entity, PointLight)))
  const spots = world.query(SpotLight, Transform).map((entity): Lamp => {
    const [pose, spot] = [drawnTransform(world, entity), world.get(entity, SpotLight)]
    const [inner, outer] = [Math.cos(spot.angle * (1 - clamp(spot.softness))), Math.cos(spot.angle)]
    return { ...lampAt(pose, spot), cone: { axis: heading(pose.yaw, pose.pitch), inner, outer } }
  })
  return [...points, ...spots].filter(
    ({ position: [x, y, z], range, light }) =>
      range > 0 &&
      Math.max(...light) > 0 &&
      view.sees(x - range, y - range, z - range, x + range, y + range, z + range),
  )
}
