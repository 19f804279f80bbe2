import type { Entity } from '../ecs/component.ts'
import { essentialValue } from '../ecs/essence.ts'
import type { ChangeKind } from '../ecs/query/changes.ts'
import type { Field, Sharing, Table } from '../ecs/table.ts'
import type { World } from '../ecs/world.ts'
import { checksum } from '../state/checksum.ts'
import type { Encoded, Stored } from '../state/encoded.ts'
import { Encoder, type Storage } from '../state/encoder.ts'
import { withRefs } from '../state/event-ids.ts'
import { hashOf } from '../state/hash.ts'
import { isRecorded } from '../state/rewindable.ts'
import type { Kind } from '../state/walk.ts'

declare function btoa(text: string): string

/** A value, or just the hash of one that is large or is not plain data. The replaying app must have its own. */
export type Described = { is: Encoded } | { like: string }

/** The world as a recording began. Entities go by their births, which are the same with a screen and without. */
export interface Start {
  checksum: string
  births: number
  entities: { born: number; rank: number; components: Record<string, Record<string, Described>> }[]
  resources: Record<string, Described>
  events: { frame: number; tick: number; channels: Record<string, ChannelStart> }
  /** The changes that each system had yet to see. */
  unseen: { reader: string; component: string; kind: ChangeKind; entities: [born: number, id: Entity][] }[]
  objects: Stored[]
  /** Base 64. */
  binary: string[]
}

interface ChannelStart {
  batches: Encoded
  dropped: number
  cursors: [reader: string, count: number][]
}

class StartEncoder extends Encoder {
  describe(value: unknown, sharing?: Sharing): Described {
    try {
      return { is: this.encode(value, sharing) }
    } catch {
      return { like: hashOf(value, sharing) }
    }
  }

  describeField({ kind, column, sharing }: Field, entity: Entity): Described {
    const value = column[entity]
    return kind === 'vector' ? { is: this.encodeVector(value as number[]) } : this.describe(value, sharing)
  }

  protected override store(object: object, kind: Kind, isConstant: boolean): Storage {
    if (isConstant && !isRecorded(object)) throw new Error('it is shared')
    return super.store(object, kind, isConstant)
  }
}

export function describeStart(world: World): Start {
  const { population, tables } = world.structure
  const encoder = new StartEncoder((ref) => (world.resolve(ref) === undefined || ref.born < 0 ? -1 : ref.born))
  const fieldsOf = (entity: Entity, { fields }: Table): Record<string, Described> =>
    Object.fromEntries(fields.map((field) => [field.name, encoder.describeField(field, entity)]))
  const entities = population.simulated().map((entity) => {
    const held = [...tables.values()].filter((table) => world.structure.has(entity, table))
    const components = Object.fromEntries(held.map((table) => [table.definition.name, fieldsOf(entity, table)]))
    return { born: population.born[entity], rank: population.rank[entity], components }
  })
  const resources = [...world.resources.keys()]
    .filter(({ transient }) => !transient)
    .map((resource) => [resource.name, encoder.describe(essentialValue(world, resource))])
  const unseen = world.queries.changes.captureState().unseen.map(({ reader, table, kind, entities }) => ({
    reader: reader.name,
    component: table.definition.name,
    kind,
    entities: [...entities],
  }))
  return {
    checksum: checksum(world),
    births: population.births,
    entities,
    resources: Object.fromEntries(resources),
    events: describeEvents(world, encoder),
    unseen,
    objects: encoder.objects,
    binary: encoder.binary.map((bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))),
  }
}

function describeEvents(world: World, encoder: StartEncoder): Start['events'] {
  const { channels, ...counts } = world.events.captureState()
  const described: Record<string, ChannelStart> = {}
  for (const [type, { batches, dropped, cursors }] of channels) {
    const portable = encoder.describe(
      batches.map((batch) => ({ ...batch, events: batch.events.map((payload) => withRefs(world, type, payload)) })),
    )
    described[type.name] = {
      batches: 'is' in portable ? portable.is : [],
      dropped,
      cursors: [...cursors].map(([reader, count]) => [reader.name, count]),
    }
  }
  return { ...counts, channels: described }
}
