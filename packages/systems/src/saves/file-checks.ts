import type { WorldFile } from './contents.ts'

/** A good CRC only says that a file is as it was written. This throws if its own parts make no sense. */
export function expectSoundFile({ entities, order, clock, resources, events, objects }: WorldFile): void {
  expectPart('its list of entities', isListOf(entities, isRecord))
  expectPart('its table of objects', isListOf(objects, Array.isArray))
  expectPart('its list of resources', isRecord(resources))
  expectPart('its list of events', isRecord(events) && Object.values(events).every((list) => isListOf(list, isEvent)))
  if (order !== undefined) {
    const hasRanks = isListOf(order?.ranks, isCount) && order.ranks.length === entities.length
    expectPart('its order of entities', hasRanks && isCount(order.births))
  }
  if (clock !== undefined) expectPart('its clock', Number.isSafeInteger(clock?.tick) && Number.isFinite(clock.elapsed))
}

function expectPart(part: string, isSound: boolean): void {
  if (!isSound) throw new Error(`${part} is damaged.`)
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return value?.constructor === Object
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem)
}

/** Births go on from a file's count, so it leaves them room. */
const MOST_BIRTHS = 2 ** 50

function isCount(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MOST_BIRTHS
}

function isEvent(value: unknown): boolean {
  return isRecord(value) && (value.ticksAhead === 0 || value.ticksAhead === 1) && Array.isArray(value.readBy)
}
