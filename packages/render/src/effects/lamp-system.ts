import { vec3 } from 'gl-matrix'
import { clamp, defineSystem, drawnTransform, heading, Transform, type Pose, type Vector3 } from 'skerry/core'
import { PointLight, SpotLight } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { Table } from '../gpu/table.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'
import { EnvironmentSystem } from '../sky/environment.ts'
import { writeLampTable, type Lamp } from './lamp-table.ts'

/** Gives every shader the PointLights and SpotLights that reach into the screen's view. */
export const LampSystem = defineSystem({
  name: 'LampSystem',
  phase: 'preRender',
  after: [EnvironmentSystem],
  checks: [PointLight, SpotLight],
  run(world) {
    const frame = world.resource(CurrentFrame)
    const lamps = frame ? lampsInView(frame) : []
    if (!frame || lamps.length === 0) return
    const table = frame.keep(createLampTable)
    writeLampTable(table.floats, lamps)
    frame.lamps = {
      table: table.upload(),
      reach: (west, north, east, south) => reachesInto(lamps, west, north, east, south),
    }
  },
})

function createLampTable(gl: Gl): Table {
  return new Table(gl)
}

function reachesInto(lamps: Lamp[], west: number, north: number, east: number, south: number): boolean {
  for (const { position, range } of lamps) {
    const across = Math.max(west - position[0], 0, position[0] - east)
    const down = Math.max(north - position[2], 0, position[2] - south)
    if (across * across + down * down < range * range) return true
  }
  return false
}

function lampsInView({ world, screen }: Frame): Lamp[] {
  const lampAt = ({ position }: Pose, { colour, intensity, range }: typeof PointLight.defaults): Lamp => ({
    position: vec3.subtract([0, 0, 0], position, screen.origin) as Vector3,
    range,
    light: colour.map((share) => share * intensity),
  })
  const points = world
    .query(PointLight, Transform)
    .map((entity) => lampAt(drawnTransform(world, entity), world.get(entity, PointLight)))
  const spots = world.query(SpotLight, Transform).map((entity): Lamp => {
    const pose = drawnTransform(world, entity)
    const spot = world.get(entity, SpotLight)
    const inner = Math.cos(spot.angle * (1 - clamp(spot.softness)))
    return { ...lampAt(pose, spot), cone: { axis: heading(pose.yaw, pose.pitch), inner, outer: Math.cos(spot.angle) } }
  })
  const shines = ({ position: [x, y, z], range, light }: Lamp): boolean =>
    range > 0 && Math.max(...light) > 0 && screen.sees(x - range, y - range, z - range, x + range, y + range, z + range)
  return [...points, ...spots].filter(shines)
}
