import { Decoder, Encoder, type Stored } from '@skerry/core/internal'
import { shared, type EntityRef } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { withDetail, type DetailedSource } from '../terrain/detail.ts'
import type { EndlessSource, HeightSource } from '../terrain/height-source.ts'
import { createHeightfield, Heightfield, type HeightfieldOptions } from '../terrain/heightfield.ts'
import { createNoiseSource } from '../terrain/noise/noise-source.ts'
import type { NoiseRecipe } from '../terrain/noise/recipe.ts'

/** Encodes height sources, pictures and named things too. */
export class WorldEncoder extends Encoder {
  readonly #names: Map<object, string>

  constructor(placeOf: (ref: EntityRef) => number, named: Record<string, object>) {
    super(placeOf)
    this.#names = new Map(Object.entries(named).map(([name, model]) => [model, name]))
  }

  protected override store(value: object): Stored {
    if (this.#names.has(value)) return ['Named', this.#names.get(value)!]
    if (value instanceof Heightfield)
      return ['Heightfield', this.fields(value, ['columns', 'rows', 'spacing', 'heights'])]
    if ('address' in value && ('stream' in value || 'tile' in value)) return ['Stream', JSON.stringify(value.address)]
    if (isEndless(value) && 'coarse' in value) return ['DetailedSource', this.fields(value, ['coarse', 'seed'])]
    if (isEndless(value))
      return value.recipe ? ['NoiseSource', this.fields(value.recipe)] : ['OwnSource', this.encode([...value.spacing])]
    // A browser's ImageData is a class, with its fields on the prototype.
    if (value.constructor?.name === 'ImageData') return ['Object', this.fields(value, ['width', 'height', 'data'])]
    return super.store(value)
  }
}

export function isEndless(value: object): value is EndlessSource {
  return 'range' in value && 'spacing' in value && typeof Reflect.get(value, 'get') === 'function'
}

export class WorldDecoder extends Decoder {
  /** Streams and imagery that have been opened again, by their addresses as JSON. */
  streams = new Map<string, object>()
  readonly #ownSource: HeightSource | undefined
  readonly #named: Record<string, object>

  constructor(
    objects: Stored[],
    binary: Uint8Array,
    ownSource: HeightSource | undefined,
    named: Record<string, object>,
  ) {
    super(objects, binary)
    this.#ownSource = ownSource
    this.#named = named
  }

  protected override make(stored: Stored, index: number): unknown {
    const [kind, content] = stored
    if (kind === 'OwnSource') {
      if (String(this.#ownSource?.spacing) === String(content)) return this.#ownSource
      throw new Error(
        `its ground comes from a function, which no file can hold. Pass that source, with a spacing of ${content}, as the source option.`,
      )
    }
    if (kind === 'Stream') return this.streams.get(content as string)
    if (kind === 'Named') {
      if (Object.hasOwn(this.#named, content as string)) return this.#named[content as string]
      throw new Error(`it has "${content}" by name only. Pass that in the named option.`)
    }
    const made = super.make(stored, index)
    if (kind === 'Heightfield') return createHeightfield(made as HeightfieldOptions)
    if (kind === 'DetailedSource') return withDetail((made as DetailedSource).coarse, made as DetailedSource)
    if (isModel(made)) return shared(made)
    return kind === 'NoiseSource' ? createNoiseSource(made as NoiseRecipe) : made
  }
}

function isModel(value: unknown): value is Model {
  return (value as Partial<Model>).parts?.[0]?.positions instanceof Float32Array
}
