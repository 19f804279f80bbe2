import type { Resource } from '../ecs/resource.ts'
import type { World } from '../ecs/world.ts'
import { isRandomStream } from '../random.ts'

/** Gives a resource a decoded value: inside the object that it has now if possible, since a plugin may hold that. */
export function overwriteResource(world: World, resource: Resource<unknown>, value: unknown): void {
  if (!world.hasResource(resource) || !overwrite(world.resource(resource), value)) world.setResource(resource, value)
}

function overwrite(target: unknown, value: unknown): boolean {
  if (typeof target !== 'object' || typeof value !== 'object' || !target || !value) return false
  if (Object.isFrozen(target) || target.constructor !== value.constructor) return false
  if (isRandomStream(value)) {
    if (isRandomStream(target)) target.restoreState(value.captureState())
    return isRandomStream(target)
  }
  if (target instanceof Map) {
    target.clear()
    for (const [key, item] of value as Map<unknown, unknown>) target.set(key, item)
  } else if (target instanceof Set) {
    target.clear()
    for (const item of value as Set<unknown>) target.add(item)
  } else if (Array.isArray(target)) {
    target.length = 0
    for (const item of value as unknown[]) target.push(item)
  } else if (target.constructor === Object) {
    for (const key of Object.keys(target)) Reflect.deleteProperty(target, key)
    Object.assign(target, value)
  } else return false
  return true
}
