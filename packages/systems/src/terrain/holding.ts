// Who holds a stream's ground, and how the app waits for it.
import { expectNumber } from '@skerry/core/internal'
import {
  defineComponent,
  defineEvent,
  defineResource,
  Time,
  Transform,
  type App,
  type Component,
  type Entity,
} from 'skerry/core'
import type { Vector2, World } from 'skerry/core'
import type { Area } from './area.ts'
import type { Ground } from './ground.ts'
import { groundOf } from './terrain.ts'
import { TerrainMaterial } from './material.ts'
import { isStream, type Failure, type HeightStream, type Imagery } from './stream.ts'
import { BOUND, SAVED_AND_FINITE } from '../rules.ts'

/** Holds a stream's ground round this entity, in metres. Whatever walks, floats or collides holds some without it. */
export const HoldsGround = defineComponent(
  'HoldsGround',
  { radius: 100 },
  { requires: [Transform], ...SAVED_AND_FINITE, fields: { radius: BOUND } },
)

/** A tile of heights or of imagery could not be had, even after retries. Ticks wait if they need it. */
export const TileFailed = defineEvent<Failure>('TileFailed')

export const GroundStatus = defineResource(
  'GroundStatus',
  (): {
    /** Set while `app.update` runs no ticks, because held ground has not come. */
    isWaiting: boolean
    /** The last `TileFailed`, until its host sends tiles again and no tick waits. */
    failure?: Failure
  } => ({ isWaiting: false, failure: undefined }),
  { transient: true },
)

/** Metres: the most that an entity or `loadGround` can hold round it. */
const MOST_HELD = 5000
/** Metres round held ground that are fetched ahead of need. */
const AHEAD = 400
/** Metres from the origin, well past the Earth's girth. What is further out holds no ground. */
const FURTHEST = 1e9
/** Metres round whatever walks, floats or collides. */
export const USUAL_HOLD = 64
/** After what is nearest in the picture. */
const AHEAD_PRIORITY = 300

const holders = new Map<Component, (world: World, entity: Entity) => number>([
  [HoldsGround, (world, entity) => world.store(HoldsGround).radius[entity]],
])

/** Has every entity with this component hold ground, out to so many metres. */
export function holdingGround<Values extends object>(
  component: Component<Values>,
  radius: (world: World, entity: Entity, own: Component<Values>) => number = () => USUAL_HOLD,
): Component<Values> {
  holders.set(component, (world, entity) => radius(world, entity, component))
  return component
}

function areaAround(ground: Ground, x: number, z: number, radius: number): Area {
  return {
    left: ground.columnAt(x - radius),
    top: ground.rowAt(z - radius),
    right: ground.columnAt(x + radius),
    bottom: ground.rowAt(z + radius),
  }
}

function holdForEntities(world: World, ground: Ground): void {
  const areas: Area[] = [...(ground.shapes?.footprints ?? [])]
  const { position } = world.store(Transform)
  for (const [component, radiusOf] of holders)
    for (const entity of world.query(component, Transform)) {
      const [x, , z] = position[entity]
      const radius = Math.min(radiusOf(world, entity), MOST_HELD)
      const isOnMap = Math.abs(x) <= FURTHEST && Math.abs(z) <= FURTHEST
      if (!isOnMap || !(radius >= 0)) continue
      areas.push(areaAround(ground, x, z, radius))
      ground.held!.look(areaAround(ground, x, z, radius + AHEAD), AHEAD_PRIORITY)
    }
  ground.held!.hold(areas)
}

/**
 * Holds the ground within a radius of a place at full detail, and resolves once it has come, with the way to let it go.
 * It waits as well for the ground that entities hold. For a source that is no stream, it resolves at once.
 */
export async function loadGround(world: World, place?: Readonly<Vector2>, radius = USUAL_HOLD): Promise<() => void> {
  if (place)
    for (const metres of [place[0], place[1]])
      expectNumber("loadGround's place, as [x, z],", metres, -FURTHEST, FURTHEST)
  expectNumber("loadGround's radius", radius, 0, MOST_HELD)
  const ground = groundOf(world)
  const held = ground?.held
  if (!held) return () => {}
  const area = place && areaAround(ground, place[0], place[1], radius)
  const release = (): void => {
    if (area && held.pinned.delete(area)) held.hold()
  }
  if (area) held.pinned.add(area)
  holdForEntities(world, ground)
  try {
    await held.arrival()
  } catch (error) {
    release()
    throw error
  }
  return release
}

type TileSupply = HeightStream | Imagery

function suppliesOf(world: World, ground: Ground | undefined): TileSupply[] {
  if (!isStream(ground?.source)) return []
  const supplies: TileSupply[] = [ground.source.stream]
  const { imagery } = world.store(TerrainMaterial)
  for (const entity of world.query(TerrainMaterial)) if (imagery[entity]) supplies.push(imagery[entity])
  return supplies
}

const gated = new WeakSet<App>()

/** Has an app run no tick until the ground that it holds has come, and tell of the tiles that fail. */
export function waitForGround(app: App): void {
  if (gated.has(app)) return
  gated.add(app)
  const { world } = app
  let last: Ground | undefined
  const watchers = new WeakMap<object, () => Failure[]>()
  const report = (from: TileSupply): void => {
    if (!watchers.has(from)) watchers.set(from, from.watchFailures())
    for (const failure of watchers.get(from)!()) {
      world.emit(TileFailed, failure)
      world.resource(GroundStatus).failure = failure
    }
  }
  app.onDispose(() => last?.held?.dispose())
  app.devices.add(() => {
    const ground = groundOf(world)
    const status = world.resource(GroundStatus)
    if (ground !== last) {
      last?.held?.dispose()
      status.failure = undefined
    }
    last = ground
    status.isWaiting &&= ground?.held?.isReady === false
    ground?.held?.sweep()
    const supplies = suppliesOf(world, ground)
    supplies.forEach(report)
    const currentFailure = supplies.map((supply) => supply.currentFailure?.()).find(Boolean)
    status.failure = currentFailure ?? (status.isWaiting ? status.failure : undefined)
  })
  app.gates.add(() => {
    const ground = groundOf(world)
    if (!ground?.held) return undefined
    holdForEntities(world, ground)
    const isWaiting = !ground.held.isReady
    world.resource(GroundStatus).isWaiting = isWaiting
    if (!isWaiting) ground.held.keepForRollback?.(world.resource(Time).tick)
    return isWaiting
      ? 'the ground that it needs has not come yet. First await loadGround(world), or hold the whole way with loadGround(world, [x, z], radius).'
      : undefined
  })
}
