// Pictures of a Scatter's shapes from all round, which stand in for them far off.
import { radiusOf, type Model } from 'skerry/systems'
import { destroy, type Gl } from '../gpu/keeper.ts'
import { createTexture } from '../gpu/textures.ts'
import { detailFor } from '../meshes/detail.ts'
import { aimAtPiece, createModelDraw } from '../meshes/model-draw.ts'
import { createModelStore } from '../meshes/model-store.ts'
import { piecesOf } from '../meshes/pieces.ts'
import type { CommandEncoder } from '../scene/encoder.ts'
import type { Frame } from '../scene/frame.ts'
import { mapView, matrixOfRows, type SceneView } from '../scene/view.ts'
import { BAKE_SHADER, PITCH_STEP, PITCHES, YAWS } from './shaders.ts'

/** Texels across and up a picture, for a shape taller than `TALL` metres and for any other. */
const LARGE = [96, 128]
const SMALL = [64, 48]
const TALL = 5
/** A card is this many times the size of its shape, so that small mipmaps do not mix neighbours. */
const MARGIN = 1.04
/** A model with no more triangles than this is as cheap as its picture. */
const FEW_TRIANGLES = 64

export interface Impostors {
  colours: WebGLTexture
  shapesOfLight: WebGLTexture
  /** Texels across and up one picture. */
  tile: readonly number[]
  /** For each shape: half its card's width and height, and the height of its middle. */
  cards: number[][]
  isTall: boolean
  isBaked: boolean
}

/** A picture holds no light of its own. */
export function suitsImpostors({ parts }: Model): boolean {
  const shines = parts.some(({ material }) => material?.unlit || material?.emissive?.some(Boolean))
  return !shines && parts.reduce((sum, { indices }) => sum + indices.length / 3, 0) > FEW_TRIANGLES
}

export function createImpostors(gl: Gl, models: Model[], variants: Model[][]): Impostors {
  const cards = [models, ...variants].map((levels) => cardOf(sourceOf(levels)))
  const isTall = 2 * cards[0][1] > TALL
  const tile = isTall ? LARGE : SMALL
  const shape = { width: YAWS * tile[0], height: PITCHES * tile[1], layers: cards.length, mipmaps: true }
  return {
    colours: createTexture(gl, shape),
    shapesOfLight: createTexture(gl, shape),
    tile,
    cards,
    isTall,
    isBaked: false,
  }
}

/** The level that an impostor takes over from. */
function sourceOf(levels: Model[]): Model {
  return levels[levels.length > 2 ? 1 : 0]
}

function cardOf({ parts }: Model): number[] {
  const eachPoint = (visit: (out: number, y: number) => void): void => {
    for (const { positions } of parts)
      for (let at = 0; at < positions.length; at += 3)
        visit(Math.sqrt(positions[at] ** 2 + positions[at + 2] ** 2), positions[at + 1])
  }
  let low = Infinity
  let high = -Infinity
  let halfWidth = 0
  let halfHeight = 0
  eachPoint((out, y) => {
    low = Math.min(low, y)
    high = Math.max(high, y)
    halfWidth = Math.max(halfWidth, out)
  })
  const middle = (low + high) / 2
  for (let row = 0; row < PITCHES; row++) {
    const upright = Math.cos(row * PITCH_STEP)
    const level = Math.sin(row * PITCH_STEP)
    eachPoint((out, y) => {
      halfHeight = Math.max(halfHeight, Math.abs(y - middle) * upright + out * level)
    })
  }
  return [MARGIN * halfWidth, MARGIN * halfHeight, middle]
}

/** Has this frame draw the pictures before all else, unless their program is still being linked. `name` must be their own. */
export function bakeImpostors(frame: Frame, name: string, impostors: Impostors, shapes: Model[][]): void {
  if (!frame.isLinked(BAKE_SHADER)) return
  const views = shapes.map((levels, layer) =>
    addSheet(frame, `${name}, shape ${layer}`, impostors, layer, sourceOf(levels)),
  )
  frame.addPass(
    { name, run: (encoder) => drawSheets(frame, encoder, impostors, views) },
    { before: frame.passes[0]?.name },
  )
  impostors.isBaked = true
}

function addSheet(frame: Frame, name: string, { cards, tile }: Impostors, layer: number, model: Model): SceneView {
  const [halfWidth, halfHeight] = cards[layer]
  const reach = 2 * radiusOf(model)
  const across = 1 / (YAWS * halfWidth)
  const up = 1 / (PITCHES * halfHeight)
  const projection = matrixOfRows([across, 0, 0, -1], [0, up, 0, -1], [0, 0, -1 / reach, 0], [0, 0, 0, 1])
  const view = frame.addView(mapView(frame.screen, name, YAWS * tile[0], PITCHES * tile[1], projection))
  const copies = { first: 0, count: YAWS * PITCHES, detail: detailFor(tile[1]), isPosed: false }
  for (const piece of piecesOf(model)) {
    const draw = createModelDraw()
    aimAtPiece(frame, frame.keep(createModelStore), draw, piece, copies)
    draw.shader = BAKE_SHADER
    draw.uniforms.u_card = cards[layer]
    frame.submit(view, draw)
  }
  return view
}

function drawSheets(
  frame: Frame,
  encoder: CommandEncoder,
  { colours, shapesOfLight }: Impostors,
  views: SceneView[],
): void {
  const { gl } = frame
  const target = { framebuffer: gl.createFramebuffer(), depth: gl.createRenderbuffer() }
  gl.bindRenderbuffer(gl.RENDERBUFFER, target.depth)
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, views[0].width, views[0].height)
  for (const [layer, view] of views.entries()) {
    encoder.aim(view, target)
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, target.depth)
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, colours, 0, layer)
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT1, shapesOfLight, 0, layer)
    gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1])
    encoder.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    encoder.sendSolids()
  }
  destroy(gl, target)
  for (const texture of [colours, shapesOfLight]) {
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture)
    gl.generateMipmap(gl.TEXTURE_2D_ARRAY)
  }
}
