import { expectValid } from '@skerry/core/internal'
import { defineResourceWithEssence } from '@skerry/core/internal'
import { defineComponent, type Rewindable, type World } from 'skerry/core'
import { Ground, type Edits } from './ground.ts'
import type { HeightSource } from './height-source.ts'
import { TerrainMaterial } from './material.ts'
import type { GroundShapes } from './shapes.ts'
import type { Chunks } from './sparse-layer.ts'
import { BOUND, SAVED_AND_FINITE } from '../rules.ts'

/** The ground. A world has one or none. Giving it another source starts it afresh, without the old edits. */
export const Terrain = defineComponent(
  'Terrain',
  {
    source: undefined as HeightSource | undefined,
    /** Softens the shading, which hides the steps of 8-bit heights. */
    smoothNormals: false,
    wireframe: false,
    /** Tints the ground by its level of detail. */
    levelColours: false,
    /** Metres to which endless ground is drawn. */
    viewDistance: 36_000,
    /** Megabytes for tiles, CPU and GPU together. With too few, the ground is drawn coarser. */
    memory: 160,
    /** Megabytes for undo. The oldest strokes are forgotten first. */
    undoMemory: 64,
  },
  {
    requires: [TerrainMaterial],
    ...SAVED_AND_FINITE,
    fields: { viewDistance: BOUND, memory: BOUND, undoMemory: BOUND },
  },
)

interface GroundState {
  entity: number
  ground: Ground | undefined
  layers: Chunks[]
}

class GroundInUse implements Rewindable<GroundState> {
  entity = -1
  sources: (HeightSource | undefined)[] = []
  ground: Ground | undefined

  captureState(): GroundState {
    const { entity, ground } = this
    return { entity, ground, layers: ground?.layers.map((layer) => layer.capture()) ?? [] }
  }

  restoreState({ entity, ground, layers }: GroundState): void {
    this.entity = entity
    this.ground = ground
    ground?.layers.forEach((layer, index) => layer.restore(layers[index]).forEach((area) => ground.edits.add(area)))
  }
}

const CurrentGround = defineResourceWithEssence<GroundInUse, Edits>('TerrainEdits', () => new GroundInUse(), {
  of(world) {
    const edits = groundOf(world)?.listEdits()
    return edits?.some((chunks) => chunks.length > 0) ? edits : undefined
  },
  adopt: (world, edits = []) => groundOf(world)?.putEdits(edits),
})

/** Set when the first kind of shape is defined. */
export const shaping: { start?(world: World, ground: Ground): GroundShapes } = {}

/** The ground of this world's terrain, if it has one. */
export function groundOf(world: World): Ground | undefined {
  const ground = unshapedGroundOf(world)
  ground?.shapes?.update()
  return ground
}

function unshapedGroundOf(world: World): Ground | undefined {
  const current = world.resource(CurrentGround)
  // Every height query comes through here, so the usual case avoids even a cached world.query.
  if (current.ground && current.sources[current.entity] === current.ground.source) return current.ground
  current.entity = world.query(Terrain).at(0) ?? -1
  current.sources = world.store(Terrain).source
  const source = current.sources[current.entity]
  if (source !== undefined) expectValid(world, current.entity, Terrain)
  const ground = (current.ground = source && new Ground(source))
  if (ground) ground.shapes = ground.drawn.shapes = shaping.start?.(world, ground)
  return ground
}

export function drawnGroundOf(world: World): Ground | undefined {
  return groundOf(world)?.drawn
}

export function expectGround(world: World, caller: string): Ground {
  const ground = groundOf(world)
  if (!ground) throw new Error(`${caller} needs a terrain, and this world has none. Add terrain({ source }).`)
  return ground
}
