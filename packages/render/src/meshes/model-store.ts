import type { MaterialMap, Model, Picture } from 'skerry/systems'
import { createGeometry, type Geometry } from '../gpu/geometry.ts'
import { destroy, type Gl } from '../gpu/keeper.ts'
import { Table } from '../gpu/table.ts'
import { pictureTexture } from '../gpu/textures.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import { DETAIL_LEVELS } from './detail.ts'
import { colourMapOf, materialUniforms } from './material-uniforms.ts'
import { packVertices } from './pack-vertices.ts'
import { piecesOf, type Piece } from './pieces.ts'

/** One level of a piece, ready to draw. */
export interface Shape extends Geometry {
  /** Of the piece, in each GL instance, and the vertices in one. */
  copies: number
  vertices: number
  /** What its morph targets add; and its first morph weight, and how many it has. */
  morphs?: Table
  morphRange: number[]
}

interface StoredPiece {
  /** Those of its material. */
  uniforms: Uniforms
  colours: WebGLTexture
  /** By level, and then again by level for the vertices that a rig moves. */
  shapes: Shape[]
  usedAt: number
}

/** What the GPU holds of models. */
export interface ModelStore {
  gl: Gl
  frame: number
  pieces: Map<Piece, StoredPiece>
  /** By how they are sampled. Models share them. */
  textures: Map<Picture, Map<string, WebGLTexture>>
}

/** Frames that a model is kept once nothing has it, so that a game's shots and sparks are uploaded once. */
const IDLE_FRAMES = 600
const FRAMES_BETWEEN_SWEEPS = 10

export function createModelStore(gl: Gl): ModelStore {
  return { gl, frame: 0, pieces: new Map(), textures: new Map() }
}

/** Uploads a model's textures if they are new. Call it in each frame in which the model may come into view. */
export function holdModel(store: ModelStore, model: Model): void {
  for (const piece of piecesOf(model)) storedPiece(store, piece).usedAt = store.frame
}

export function storedPiece(store: ModelStore, piece: Piece): StoredPiece {
  if (!store.pieces.has(piece)) {
    const colours = textureOf(store, colourMapOf(piece))
    const uniforms = materialUniforms(piece, colours, textureOf.bind(undefined, store))
    store.pieces.set(piece, { uniforms, colours, shapes: [], usedAt: store.frame })
  }
  return store.pieces.get(piece)!
}

export function shapeOf(store: ModelStore, piece: Piece, detail: number, posed: boolean): Shape {
  const level = piece.parts.some(({ simpler }) => simpler) ? detail : 0
  const { shapes } = storedPiece(store, piece)
  return (shapes[level + (posed ? DETAIL_LEVELS : 0)] ??= createShape(store.gl, piece, level, posed))
}

/** Ends a frame, and frees what has long been idle. */
export function sweepModels(store: ModelStore): void {
  const { gl, pieces, textures } = store
  const count = pieces.size
  store.frame++
  if (store.frame % FRAMES_BETWEEN_SWEEPS !== 0) return
  for (const [piece, { shapes, usedAt }] of pieces)
    if (store.frame - usedAt > IDLE_FRAMES - FRAMES_BETWEEN_SWEEPS && pieces.delete(piece)) destroy(gl, shapes)
  if (pieces.size === count) return
  const inUse = new Set([...pieces.values()].flatMap(({ uniforms }) => Object.values(uniforms)))
  for (const [picture, ways] of textures)
    if (![...ways.values()].some((texture) => inUse.has(texture)) && textures.delete(picture)) destroy(gl, ways)
}

function textureOf({ gl, textures }: ModelStore, { picture, wrap = [], pixelated }: MaterialMap): WebGLTexture {
  if (!textures.has(picture)) textures.set(picture, new Map())
  const ways = textures.get(picture)!
  const way = `${wrap} ${pixelated}`
  if (!ways.has(way)) {
    ways.set(way, pictureTexture(gl, picture, true))
    const modes = { repeat: gl.REPEAT, clamp: gl.CLAMP_TO_EDGE, mirror: gl.MIRRORED_REPEAT }
    for (const [axis, mode] of wrap.entries()) gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S + axis, modes[mode])
    if (pixelated) gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
  }
  return ways.get(way)!
}

function createShape(gl: Gl, { parts }: Piece, detail: number, posed: boolean): Shape {
  const packed = packVertices(parts, detail, posed)
  const { vertices, copies, morphs } = packed
  const { morphs: targets = [], firstMorph = 0 } = (posed && parts[0].binding) || {}
  const table = morphs && new Table(gl)
  table?.upload(morphs)
  return {
    ...createGeometry(gl, packed),
    copies,
    vertices: Math.max(1, vertices),
    morphs: table,
    morphRange: [firstMorph, targets.length],
  }
}
