// Compiled, never run: the type check fails if any of these mistakes stops being caught.
import { defineComponent } from './component.ts'
import { changed, not } from './query/terms.ts'
import { defineResource } from './resource.ts'
import type { World } from './world.ts'

const Boat = defineComponent('Boat', { speed: 2, course: [0, 1], moored: false })
const Afloat = defineComponent('Afloat')

export function misuse(world: World): void {
  const boat = world.spawn(Boat.with({ speed: 3, moored: true }), Afloat)
  // @ts-expect-error no such field
  Boat.with({ sped: 3 })
  // @ts-expect-error a vector has a fixed length
  Boat.with({ course: [1, 2, 3] })
  // @ts-expect-error a tag has no fields
  Afloat.with({ speed: 3 })
  // @ts-expect-error a number is not text
  world.set(boat, Boat, { speed: 'fast' })
  // @ts-expect-error `get` returns a copy, so writing to it would do nothing
  world.get(boat, Boat).speed = 4
  // @ts-expect-error a column is indexed by entity
  world.store(Boat).speed = 4
  world.query(changed(Boat), not(Afloat))
  // @ts-expect-error a query takes operators, not options
  world.query(Boat, { not: [Afloat] })
  // @ts-expect-error operators do not nest
  not(changed(Boat))
  // @ts-expect-error a resource is no component
  world.onAdd(defineResource('Wind'), () => {})
  // @ts-expect-error no such field
  world.referrers(boat, Boat, 'crew')
}
