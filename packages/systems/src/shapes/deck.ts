// The plain deck of a road's bridges, which is the Mesh and the Collider of the road's own entity.
import { vec3 } from 'gl-matrix'
import { defineComponent, toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { levelLength } from '../lattice.ts'
import { Mesh } from '../meshes/mesh.ts'
import { modelFromFaces, type Model } from '../meshes/model.ts'
import { Collider } from '../solids/components.ts'
import type { Station } from './centre-line.ts'

/** Marks a road whose Mesh and Collider are its deck. */
export const Deck = defineComponent('Deck', {}, { saved: true })

interface CentreLine {
  readonly stations: readonly Station[]
  readonly heights: readonly number[]
}

/** Metres. */
const THICKNESS = 0.6
const PARAPET_HEIGHT = 0.7
const PARAPET_WIDTH = 0.25
/** It lies this far above the road's line, so that the ground does not show through at its ends. */
const LIFT = 0.03
const TIMBER: Vector3 = [0.2, 0.14, 0.09]

/** Undefined for a line that has no bridge. */
const decks = new WeakMap<CentreLine, Model | undefined>()

/** Gives an entity the deck of this line, or takes away the one that it has. */
export function buildDeck(world: World, entity: Entity, line: CentreLine | undefined): void {
  if (line && !decks.has(line)) decks.set(line, deckOf(world, entity, line))
  const model = line && decks.get(line)
  const had = world.has(entity, Deck) && world.has(entity, Mesh) ? world.store(Mesh).model[entity] : undefined
  if (model === had) return
  if (!model) return removeDeck(world, entity)
  // After a restore or a load, the one that it has is as good, and the physics knows that one.
  if (had && isSameShape(had, model)) return void decks.set(line, had)
  if (had) return world.set(entity, Mesh, { model })
  world.add(entity, Deck, Mesh.with({ model, colour: TIMBER }), Collider.with({ shape: 'mesh' }))
}

export function removeDeck(world: World, entity: Entity): void {
  if (world.has(entity, Deck)) for (const component of [Deck, Collider, Mesh]) world.remove(entity, component)
}

function isSameShape({ parts: [one] }: Model, { parts: [other] }: Model): boolean {
  return (
    one.positions.length === other.positions.length && one.positions.every((value, at) => value === other.positions[at])
  )
}

function deckOf(world: World, entity: Entity, line: CentreLine): Model | undefined {
  const pose = world.get(entity, Transform)
  const axes = [0, 1, 2].map((axis) => toWorldAxes(pose, [Number(axis === 0), Number(axis === 1), Number(axis === 2)]))
  const toOwn = (point: Vector3): Vector3 =>
    axes.map((axis) => vec3.dot(axis, vec3.subtract([0, 0, 0], point, pose.position)) / pose.scale) as Vector3

  const faces: Vector3[][] = []
  for (const [at, { bridge }] of line.stations.entries()) {
    if (!bridge) continue
    const [near, far] = [at, at + 1].map((station) => sectionAt(line, station).map(toOwn))
    for (let corner = 0; corner < near.length; corner++) {
      const next = (corner + 1) % near.length
      faces.push([near[corner], near[next], far[next], far[corner]])
    }
    if (!line.stations[at - 1]?.bridge) faces.push(...parapetEnds(near).map((face) => face.reverse()))
    if (!line.stations[at + 1].bridge) faces.push(...parapetEnds(far))
  }
  return faces.length > 0 ? modelFromFaces(faces) : undefined
}

/** Clockwise, as one who travels the road sees it, from the left parapet's outer foot. */
function sectionAt({ stations, heights }: CentreLine, at: number): Vector3[] {
  const { x, z, halfWidth } = stations[at]
  const before = stations[Math.max(0, at - 1)]
  const after = stations[Math.min(stations.length - 1, at + 1)]
  const length = levelLength(after.x - before.x, after.z - before.z)
  const rightX = (before.z - after.z) / length
  const rightZ = (after.x - before.x) / length
  const outer = halfWidth + PARAPET_WIDTH
  const left = [
    [-outer, -THICKNESS],
    [-outer, PARAPET_HEIGHT],
    [-halfWidth, PARAPET_HEIGHT],
    [-halfWidth, 0],
  ]
  const right = left.map(([across, up]) => [-across, up]).reverse()
  return [...left, ...right].map(([across, up]) => [x + across * rightX, heights[at] + LIFT + up, z + across * rightZ])
}

function parapetEnds(section: Vector3[]): Vector3[][] {
  return [section.slice(0, 4), section.slice(4)]
}
