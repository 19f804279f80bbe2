// Keeps the tiles of imagery round the eye on the GPU: a clipmap (Tanner, Migdal and Jones, 1998).
import type { Want } from '@skerry/systems/internal'
import { clamp, wrap, type Vector2 } from 'skerry/core'
import type { StreamSource as Source } from 'skerry/geo'
import type { TerrainMaterial } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture } from '../gpu/textures.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import type { Frame } from '../scene/frame.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'

export { default as IMAGERY_GLSL } from './imagery.glsl?raw'

type Imagery = NonNullable<typeof TerrainMaterial.defaults.imagery>

/** Their twins are in imagery.glsl. */
const MOST_ZOOMS = 9
const TILES = 4
const TEXELS = 256
/** Metres between the places from which the map's curvature is taken. */
const STEP = 2000
/** Uploads in a frame. */
const MOST_UPLOADS = 8
/** A tile's box is wider by this share on each side, for the map's curvature, and has up to this many metres of relief. */
const SLACK = 0.1
const MOST_RELIEF = 3000
/** What a finer zoom, and a tile's width of distance, add to a priority. The lowest is fetched first. */
const PER_ZOOM = 200
const PER_TILE = 100

/** Milliseconds after which a tile that failed is asked for again. */
const RETRY_AFTER = 10_000

interface Slot extends Want {
  retryAt?: number
  tile: string
  isDone: boolean
  picture?: ImageBitmap
  /** Whether the texture holds anything here. */
  isFilled: boolean
}

interface Clipmap {
  texture: WebGLTexture
  slots: (Slot | undefined)[]
}

export function createClipmap(gl: Gl, imagery: Imagery): Clipmap {
  const side = TILES * TEXELS
  const layers = Math.min(MOST_ZOOMS, imagery.maxZoom - imagery.minZoom + 1)
  return { texture: createTexture(gl, { width: side, height: side, layers, repeats: true }), slots: [] }
}

/** Shares of the whole map's width at the eye, and their terms in x, z, x * x, x * z and z * z from there. */
function mapAround(source: Source, x: number, z: number): { eye: Vector2; terms: Vector2[] } {
  const home = source.toLonLat(x, z)[0]
  const at = (east: number, south: number): Vector2 => {
    const [lon, lat] = source.toLonLat(x + east * STEP, z + south * STEP)
    return [
      (home + wrap(lon - home + 180, 360)) / 360,
      0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI),
    ]
  }
  const eye = at(0, 0)
  const east = at(1, 0)
  const west = at(-1, 0)
  const south = at(0, 1)
  const north = at(0, -1)
  const corner = at(1, 1)
  const term = (power: number, of: (axis: number) => number): Vector2 => [of(0) / STEP ** power, of(1) / STEP ** power]
  const terms = [
    term(1, (axis) => (east[axis] - west[axis]) / 2),
    term(1, (axis) => (south[axis] - north[axis]) / 2),
    term(2, (axis) => (east[axis] + west[axis]) / 2 - eye[axis]),
    term(2, (axis) => corner[axis] - east[axis] - south[axis] + eye[axis]),
    term(2, (axis) => (south[axis] + north[axis]) / 2 - eye[axis]),
  ]
  return { eye, terms }
}

/** Orders and uploads the tiles for this frame, and gives what imagery.glsl reads. */
export function follow(frame: Frame, clipmap: Clipmap, imagery: Imagery, source: Source): Uniforms {
  const { gl, screen: view } = frame
  const [x, y, z] = view.origin
  const range = viewDistanceOf(frame.world)
  const { eye, terms } = mapAround(source, x, z)
  const world = 1 / Math.hypot(...terms[0])
  const ground = source.get(Math.round(x / source.spacing[0]), Math.round(z / source.spacing[1]))
  const zoomFor = (tileMetres: number): number => Math.ceil(Math.log2(world / tileMetres))
  // The finest has a texel for each pixel straight below, and the coarsest reaches the horizon.
  const finest = clamp(zoomFor((TEXELS * Math.max(1, y - ground)) / view.focalLength), imagery.minZoom, imagery.maxZoom)
  const coarsest = clamp(zoomFor(range) - 1, Math.max(imagery.minZoom, finest - MOST_ZOOMS + 1), finest)

  /** Undefined for a tile that is out of view. Its corner is given in tiles from the eye. */
  function priorityOf(zoom: number, corner: number[]): number | undefined {
    const metres = world / 2 ** zoom
    const [west, north] = corner.map((tiles) => (tiles - SLACK) * metres)
    const side = (1 + 2 * SLACK) * metres
    const relief = Math.min(MOST_RELIEF, metres)
    if (!view.sees(west, ground - y - relief, north, west + side, ground - y + relief, north + side)) return undefined
    return PER_ZOOM * (zoom - coarsest) + (PER_TILE * Math.hypot(west, north)) / metres
  }

  const squares: number[] = []
  const layers: number[] = []
  const used = new Set<Slot>()
  let uploads = MOST_UPLOADS
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, clipmap.texture)
  for (let zoom = finest; zoom >= coarsest; zoom--) {
    const place = eye.map((share) => share * 2 ** zoom)
    const layer = (zoom - imagery.minZoom) % MOST_ZOOMS
    const corner = place.map((tiles) => Math.round(tiles) - TILES / 2)
    squares.push(place[0] - corner[0], place[1] - corner[1], wrap(place[0], TILES), wrap(place[1], TILES))
    layers.push(layer)
    for (let index = 0; index < TILES * TILES; index++) {
      const tile = [corner[0] + (index % TILES), corner[1] + Math.floor(index / TILES)]
      const priority = priorityOf(zoom, [tile[0] - place[0], tile[1] - place[1]])
      const slot = slotFor(gl, clipmap, imagery, [zoom, ...tile], layer, priority)
      if (slot) used.add(slot)
      if (slot?.picture && uploads-- > 0) upload(gl, slot, tile, layer)
    }
  }
  for (const slot of clipmap.slots) if (slot && !slot.isDone && !used.has(slot)) slot.isDropped = true
  imagery.prune()
  frame.stats.settled &&= [...used].every(({ isDone, picture }) => isDone && !picture)
  return {
    u_pictures: clipmap.texture,
    u_pictureZooms: [layers.length, world / 2 ** finest / TEXELS],
    u_pictureTerms: terms.flat().map((share) => share * 2 ** finest),
    u_pictureSquares: squares,
    u_pictureLayers: layers,
  }
}

const CLEAR = /* @__PURE__ */ new Uint8Array(4 * TEXELS * TEXELS)

/** The slot of a tile. Another tile's picture is cleared from it, and its own is ordered if it has a priority. */
function slotFor(
  gl: Gl,
  { slots }: Clipmap,
  imagery: Imagery,
  [zoom, x, y]: number[],
  layer: number,
  priority?: number,
): Slot | undefined {
  const index = (layer * TILES + wrap(y, TILES)) * TILES + wrap(x, TILES)
  const tile = `${zoom}/${x}/${y}`
  const old = slots[index]
  const isDueForRetry = performance.now() > (old?.retryAt ?? Infinity)
  if (old?.tile === tile && !old.isDropped && !isDueForRetry) return old
  if (old?.isFilled) fillSlot(gl, [x, y], layer, CLEAR)
  if (old) old.isDropped = true
  old?.picture?.close()
  if (priority === undefined) return (slots[index] = undefined)
  const slot: Slot = { tile, priority, isDropped: false, isDone: false, isFilled: false }
  const size = {
    resizeWidth: TEXELS,
    resizeHeight: TEXELS,
    resizeQuality: 'high',
    premultiplyAlpha: 'premultiply',
  } as const
  imagery
    .tile(zoom, x, y, slot)
    .then(async (bytes) => (slot.picture = bytes && (await createImageBitmap(new Blob([bytes.slice()]), size))))
    // The imagery has told of its own failure, and a coarser picture stands in.
    .catch(() => (slot.retryAt = performance.now() + RETRY_AFTER))
    .finally(() => (slot.isDone = true))
  return (slots[index] = slot)
}

function fillSlot(gl: Gl, [x, y]: number[], layer: number, pixels: ImageBitmap | Uint8Array): void {
  const place = [wrap(x, TILES) * TEXELS, wrap(y, TILES) * TEXELS, layer, TEXELS, TEXELS, 1] as const
  // The types have one overload for each kind of pixels, and the call is the same.
  gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, ...place, gl.RGBA, gl.UNSIGNED_BYTE, pixels as Uint8Array)
}

function upload(gl: Gl, slot: Slot, tile: number[], layer: number): void {
  fillSlot(gl, tile, layer, slot.picture!)
  slot.picture!.close()
  Object.assign(slot, { picture: undefined, isFilled: true })
}
