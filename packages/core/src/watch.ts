import { expectApp, type App } from './app.ts'
import type { World } from './ecs/world.ts'

/** A value of a world, in the shape that React's `useSyncExternalStore` takes. */
export interface Watched<Value> {
  /** Calls `listener` after each frame in which the value has changed. Returns the way to stop. */
  subscribe(listener: (value: Value) => void): () => void
  /** The same object for as long as the value stays the same. */
  getSnapshot(): Value
}

/**
 * Lets a page's interface follow a value of the world, such as a score. Lists and plain objects are copied, and count
 * as the same while their contents are, so `select` may give a resource or a new object.
 */
export function watch<Value>(app: App, select: (world: World) => Value): Watched<Value> {
  expectApp('watch', app)
  const listeners = new Set<{ listener(value: Value): void; heard: Value }>()
  let last: { value: Value } | undefined
  function getSnapshot(): Value {
    if (last && app.world.disposed) return last.value
    const value = select(app.world)
    if (!last || !isSame(value, last.value)) last = { value: copyOf(value) }
    return last.value
  }
  const observer = {
    after(): void {
      const value = getSnapshot()
      for (const each of [...listeners]) {
        if (Object.is(each.heard, value) || !listeners.has(each)) continue
        each.heard = value
        each.listener(value)
      }
    },
  }
  function subscribe(listener: (value: Value) => void): () => void {
    const own = { listener, heard: getSnapshot() }
    listeners.add(own)
    app.frameObservers.add(observer)
    return () => {
      listeners.delete(own)
      if (listeners.size === 0) app.frameObservers.delete(observer)
    }
  }
  return { subscribe, getSnapshot }
}

/** Levels of lists and objects that are copied and compared. Below that, it goes by identity. */
const DEPTH = 4

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || value?.constructor === Object
}

function copyOf<Value>(value: Value, depth = DEPTH): Value {
  if (depth === 0 || !isPlain(value)) return value
  if (Array.isArray(value)) return Array.from(value, (item) => copyOf(item, depth - 1)) as Value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item, depth - 1)])) as Value
}

function isSame(one: unknown, other: unknown, depth = DEPTH): boolean {
  if (depth === 0 || !isPlain(one) || !isPlain(other)) return Object.is(one, other)
  const keys = Object.keys(one)
  return keys.length === Object.keys(other).length && keys.every((key) => isSame(one[key], other[key], depth - 1))
}
