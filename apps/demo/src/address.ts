import { Renderer, type Quality } from 'skerry/render'
import type { CameraOptions, NoiseOptions } from 'skerry/systems'
import type { Place } from './scenes/earth.ts'

export const SCENES = ['island', 'classic', 'endless', 'flat', 'game'] as const
const QUALITIES = Renderer.fields!.quality!.choices as Quality[]

/** What the page's address asks for. */
export interface Address {
  scene: (typeof SCENES)[number]
  heightmap?: string
  place?: Place
  seed?: number
  camera?: CameraOptions
  /** Hours. */
  time?: number
  /** For the endless scene, as JSON. */
  noise?: NoiseOptions
  quality: Quality
  ui: boolean
}

export function readAddress(): Address {
  const query = new URLSearchParams(location.search)
  const camera = numbers(query, 'camera', 'x,y,z,yaw,pitch')
  return {
    scene: oneOf(query, 'scene', SCENES),
    place: readPlace(query),
    heightmap: query.get('heightmap') ?? undefined,
    seed: numbers(query, 'seed', 'a number')?.[0],
    camera: camera && { position: [camera[0], camera[1], camera[2]], yaw: camera[3], pitch: camera[4] },
    time: numbers(query, 'time', 'a number')?.[0],
    noise: noiseOf(query.get('noise')),
    quality: query.has('quality') ? oneOf(query, 'quality', QUALITIES) : 'auto',
    ui: query.get('ui') !== '0',
  }
}

export function readPlace(query: URLSearchParams): Place | undefined {
  const tiles = query.get('tiles')
  const at = numbers(query, 'at', 'lon,lat') as Place['at']
  const encoding = query.has('encoding') ? oneOf(query, 'encoding', ['terrain-rgb', 'terrarium'] as const) : undefined
  return tiles ? { tiles, at, encoding, imagery: query.get('imagery') ?? undefined } : undefined
}

function oneOf<Choice extends string>(query: URLSearchParams, name: string, choices: readonly Choice[]): Choice {
  const value = (query.get(name) ?? choices[0]) as Choice
  if (choices.includes(value)) return value
  throw new Error(`In the address, ${name} must be one of ${choices.join(', ')}, but is "${value}".`)
}

function numbers(query: URLSearchParams, name: string, form: string): number[] | undefined {
  const values = query
    .get(name)
    ?.split(',')
    .map((text) => (text.trim() ? Number(text) : NaN))
  if (!values || (values.length === form.split(',').length && values.every(Number.isFinite))) return values
  throw new Error(`In the address, ${name} must be ${form}, but is "${query.get(name)}".`)
}

function noiseOf(text: string | null): NoiseOptions | undefined {
  try {
    return JSON.parse(text ?? 'null') ?? undefined
  } catch (cause) {
    throw new Error(`In the address, noise must be JSON, but is "${text}".`, { cause })
  }
}

export type AddressChanges = Partial<Record<keyof Address | keyof Place, string | number | undefined>>

/** Changes some parameters, without a new entry in the history. `undefined` removes one. */
export function writeAddress(changes: AddressChanges): void {
  const query = new URLSearchParams(location.search)
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) query.delete(name)
    else query.set(name, String(value))
  }
  const search = `?${query.toString().replaceAll('%2C', ',')}`
  if (search !== location.search) history.replaceState(null, '', search)
}
