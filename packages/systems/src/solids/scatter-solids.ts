import { vec3 } from 'gl-matrix'
import { defineResource, type Entity, type Vector3, type World } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { Scatter, scatteredIn, scatterInputs, scatterShapes } from '../scatter/scatter.ts'
import type { Area } from '../terrain/area.ts'
import { groundOf } from '../terrain/terrain.ts'
import { Solid } from './solid.ts'

/** Metres along the side of the squares in which things are looked up, and the most squares that are kept. */
const [CELL, MOST_CELLS] = [16, 8192]
const CORNERS = [0, 1].flatMap((x) => [0, 1].map((z) => [x, z]))

interface Known {
  /** All that the places depend on. */
  inputs: unknown[]
  changes: () => readonly Area[]
  cells: Map<number, Solid[]>
}

const KnownScatter = defineResource('KnownScatter', () => new Map<Entity, Known>(), { transient: true })

/** Makes a function that adds to a list the things of every solid Scatter that meet a box. */
export function scatterSolids(world: World): (box: readonly number[], found: Solid[]) => void {
  const [all, ground, { solid, models }] = [world.resource(KnownScatter), groundOf(world), world.store(Scatter)]
  const entities = ground ? world.query(Scatter).filter((entity) => solid[entity] && models[entity].length > 0) : []
  for (const entity of all.keys()) if (!entities.includes(entity)) all.delete(entity)
  const finders = entities.map((entity) => {
    const [inputs, old] = [[ground, ...scatterInputs(world, entity)], all.get(entity)]
    const isSame = old?.inputs.every((input, index) => input === inputs[index]) && old.changes().length === 0
    if (!isSame || old!.cells.size > MOST_CELLS) all.set(entity, { inputs, changes: ground!.watch(), cells: new Map() })
    return finderFor(world, entity, all.get(entity)!.cells)
  })
  return (box, found) => {
    for (const find of finders) find(box, found)
  }
}

function finderFor(
  world: World,
  entity: Entity,
  cells: Known['cells'],
): (box: readonly number[], found: Solid[]) => void {
  const ground = groundOf(world)!
  const shapes = scatterShapes(world, entity).map(([model]) => bodyOf(model))
  const reach = Math.max(...world.store(Scatter).scale[entity]) * Math.max(...shapes.map(({ reach }) => reach))
  const fill = (column: number, row: number): Solid[] =>
    scatteredIn(world, entity, [column * CELL, row * CELL], [(column + 1) * CELL, (row + 1) * CELL]).map(
      (scattered) => {
        const body = shapes[(scattered.variant ?? -1) + 1]
        const solid = Object.assign(new Solid(entity), { scattered, radius: scattered.scale * Math.min(...body.half) })
        for (let axis = 0; axis < 3; axis++) solid.half[axis] = scattered.scale * body.half[axis] - solid.radius
        return solid.place({ ...scattered, pitch: 0, roll: 0 }, body.middle)
      },
    )
  return (box, found) => {
    for (let row = Math.floor((box[2] - reach) / CELL); row * CELL <= box[5] + reach; row++)
      for (let column = Math.floor((box[0] - reach) / CELL); column * CELL <= box[3] + reach; column++) {
        // What stands on a stream is known only where that is held.
        if (
          ground.held &&
          !CORNERS.every(([x, z]) =>
            ground.covers(ground.columnAt((column + x) * CELL), ground.rowAt((row + z) * CELL)),
          )
        )
          continue
        const key = row * 2 ** 26 + column
        if (!cells.has(key)) cells.set(key, fill(column, row))
        for (const solid of cells.get(key)!) if (solid.meets(box)) found.push(solid)
      }
  }
}

/** Metres above its origin at which a tall thing's girth is taken: over the roots, and under the crown. */
const GIRTH_HEIGHT = 0.9

interface Bulk {
  middle: Vector3
  half: Vector3
  /** Metres from the origin, on the level, to its furthest corner. */
  reach: number
}

const bodies = new WeakMap<Model, Bulk>()

/** A box round what a walker would meet of a model: all of a boulder, and the trunk of a tree. */
function bodyOf(model: Model): Bulk {
  if (!bodies.has(model)) {
    const corners = model.parts.flatMap(({ positions, indices, leafiness }) =>
      [...indices]
        .filter((_, corner) => !leafiness?.[indices[corner - (corner % 3)]] || corner < 3)
        .map((vertex): Vector3 => [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]]),
    )
    const [low, high] = boundsOf(corners)
    const girth = high[1] > 2 * GIRTH_HEIGHT ? slice(corners, GIRTH_HEIGHT) : []
    const [near, far] = girth.length > 0 ? boundsOf(girth) : [low, high]
    const half: Vector3 = [(far[0] - near[0]) / 2, (high[1] - low[1]) / 2, (far[2] - near[2]) / 2]
    // A trunk goes on below the ground, so that its rounded end does not.
    const sunk = girth.length > 0 ? Math.min(half[0], half[2]) : 0
    half[1] += sunk
    const middle: Vector3 = [near[0] + half[0], high[1] - half[1], near[2] + half[2]]
    bodies.set(model, { half, middle, reach: Math.hypot(half[0], half[2]) + Math.hypot(middle[0], middle[2]) })
  }
  return bodies.get(model)!
}

function boundsOf(points: Vector3[]): Vector3[] {
  return [vec3.min, vec3.max].map((keep) =>
    points.reduce((kept, point) => keep(kept, kept, point) as Vector3, [...points[0]]),
  )
}

/** Where the edges of triangles cross a height. */
function slice(corners: Vector3[], height: number): Vector3[] {
  return corners.flatMap((from, at) => {
    const to = corners[at % 3 === 2 ? at - 2 : at + 1]
    const crosses = from[1] < height !== to[1] < height
    return crosses ? [vec3.lerp([0, 0, 0], from, to, (height - from[1]) / (to[1] - from[1])) as Vector3] : []
  })
}
