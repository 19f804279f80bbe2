// What counts as the user's work: all that a saved world holds, less what moves by itself.
import { any, Interpolated, type Component, type Entity, type World } from 'skerry/core'
import { Animator, Camera, editState, Saved, Sea, Sky, Terrain } from 'skerry/systems'

/** For each field, by a name such as `Sea.level`, a text that changes whenever that field does on any entity. */
export type WorkState = ReadonlyMap<string, string>

/** The name under which brush strokes count. */
export const STROKES = 'Terrain.strokes'

const CLOCKS = new Map<Component, string[]>([
  [Sea, ['time', 'drift']],
  [Sky, ['cloudDrift']],
  [Animator, ['time', 'age', 'advanced', 'fading', 'overlays']],
])

export function workStateOf(world: World): WorkState {
  const state = new Map([[STROKES, String(editState(world).revision)]])
  for (const entity of world.query(any(Saved, Terrain, Sea, Sky, Camera)))
    for (const component of authoredComponents(world, entity))
      for (const [field, value] of Object.entries(world.get(entity, component))) {
        if (movesByItself(world, entity, component, field)) continue
        const name = `${component.name}.${field}`
        state.set(name, `${state.get(name) ?? ''}${textOf(value)};`)
      }
  return state
}

/** The names of the fields that differ. */
export function changesBetween(before: WorkState, after: WorkState): string[] {
  const names = new Set([...before.keys(), ...after.keys()])
  return [...names].filter((name) => before.get(name) !== after.get(name))
}

/** Where the camera is and how it moves are how the user looks at the work, and no part of it. */
function authoredComponents(world: World, entity: Entity): Component[] {
  return world.has(entity, Camera)
    ? [Camera]
    : world.componentsOf(entity).filter((other) => other.saved && other !== Interpolated)
}

function movesByItself(world: World, entity: Entity, component: Component, field: string): boolean {
  if (component === Sky && field === 'timeOfDay') return world.get(entity, Sky).dayLength > 0
  return CLOCKS.get(component)?.includes(field) ?? false
}

const identities = new WeakMap<object, number>()
let identityCount = 0

/** Maps, models and pictures are large, and are replaced and never changed. So an object counts by which one it is. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(textOf)}]`
  if (typeof value !== 'object' || value === null) return String(value)
  if (!identities.has(value)) identities.set(value, identityCount++)
  return `#${identities.get(value)}`
}
