import { Decoder, Encoder, storedAs, storedByFields } from '@skerry/core/internal'
import type { Kind, Storage, Stored, Visit } from '@skerry/core/internal'
import { shared, type EntityRef } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { withDetail, type DetailedSource } from '../terrain/detail.ts'
import type { EndlessSource, HeightSource } from '../terrain/height-source.ts'
import { createHeightfield, Heightfield, type HeightfieldOptions } from '../terrain/heightfield.ts'
import { createNoiseSource } from '../terrain/noise/noise-source.ts'
import type { NoiseRecipe } from '../terrain/noise/recipe.ts'

/** Encodes height sources, pictures and named things too. */
export class WorldEncoder extends Encoder {
  /** Set when it meets a NaN. Its caller clears it. */
  hasMetNaN = false
  readonly #names: Map<object, string>

  constructor(placeOf: (ref: EntityRef) => number, named: Record<string, object>) {
    super(placeOf)
    this.#names = new Map(Object.entries(named).map(([name, model]) => [model, name]))
  }

  protected override primitive(value: unknown): ReturnType<Encoder['encode']> {
    if (Number.isNaN(value)) this.hasMetNaN = true
    return super.primitive(value)
  }

  protected override store(value: object, kind: Kind, isConstant: boolean): Storage {
    if (this.#names.has(value)) return storedAs('Named', this.#names.get(value)!)
    if (value instanceof Heightfield)
      return storedByFields('Heightfield', value, ['columns', 'rows', 'spacing', 'heights'])
    if ('address' in value && ('stream' in value || 'tile' in value))
      return storedAs('Stream', JSON.stringify(value.address))
    if (isEndless(value) && 'coarse' in value) return storedByFields('DetailedSource', value, ['coarse', 'seed'])
    if (isEndless(value))
      return value.recipe ? storedByFields('NoiseSource', value.recipe) : storedAs('OwnSource', [...value.spacing])
    // A browser's ImageData is a class, with its fields on the prototype.
    if (value.constructor?.name === 'ImageData') return storedByFields('Object', value, ['width', 'height', 'data'])
    return super.store(value, kind, isConstant)
  }
}

export function isEndless(value: object): value is EndlessSource {
  return 'range' in value && 'spacing' in value && typeof Reflect.get(value, 'get') === 'function'
}

/** What a file mentions and does not hold. */
export interface Supplied {
  ownSource: HeightSource | undefined
  named: Record<string, object>
  /** Streams and imagery that have been opened again, by their addresses as JSON. */
  streams: Map<string, object>
}

/** For each kind of height source, the way to make one from its fields. */
const SOURCES = new Map<string, (fields: unknown) => HeightSource>([
  ['Heightfield', (fields) => createHeightfield(fields as HeightfieldOptions)],
  ['DetailedSource', (fields) => withDetail((fields as DetailedSource).coarse, fields as DetailedSource)],
  ['NoiseSource', (fields) => createNoiseSource(fields as NoiseRecipe)],
])

export class WorldDecoder extends Decoder {
  readonly #supplied: Supplied

  constructor(objects: Stored[], binary: Uint8Array, supplied: Supplied) {
    super(objects, binary)
    this.#supplied = supplied
  }

  protected override enter(entry: object): Visit<unknown> {
    const [kind, content] = entry as Stored
    if (kind === 'OwnSource') return { result: this.#ownSource(String(content)) }
    if (kind === 'Stream') return { result: this.#supplied.streams.get(content as string) }
    if (kind === 'Named') return { result: this.#named(content as string) }
    const makeSource = SOURCES.get(kind)
    if (makeSource) return thenWith(this.fill(entry as Stored, {}), makeSource)
    const visit = super.enter(entry)
    return kind === 'Object' ? thenWith(visit, (made) => (isModel(made) ? shared(made) : made)) : visit
  }

  #ownSource(spacing: string): HeightSource {
    const { ownSource } = this.#supplied
    if (ownSource && String(ownSource.spacing) === spacing) return ownSource
    throw new Error(
      `its ground comes from a function, which no file can hold. Pass that source, with a spacing of ${spacing}, as the source option.`,
    )
  }

  #named(name: string): object {
    const { named } = this.#supplied
    if (Object.hasOwn(named, name)) return named[name]
    throw new Error(`it has "${name}" by name only. Pass that in the named option.`)
  }
}

/** The same visit, with a last step for the object that it has filled. */
function thenWith(visit: Visit<unknown>, finish: (filled: unknown) => unknown): Visit<unknown> {
  return { ...visit, leave: (values) => finish(visit.leave!(values)) }
}

function isModel(value: unknown): value is Model {
  return (value as Partial<Model>).parts?.[0]?.positions instanceof Float32Array
}
