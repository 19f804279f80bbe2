// Pictures of a Scatter's shapes from all round, which stand in for them far off.
import { mat4, quat, vec3 } from 'gl-matrix'
import { radiusOf, type Model } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { Floats } from '../gpu/table.ts'
import { createTexture } from '../gpu/textures.ts'
import { detailFor } from '../meshes/detail.ts'
import { prepareBatches } from '../meshes/draw-batches.ts'
import { BAKE_SHADER } from '../meshes/shaders.ts'
import { resetState } from '../scene/draw-view.ts'
import { Frame, type DrawContext } from '../scene/frame.ts'
import { flatView } from '../scene/view.ts'

/** Pictures round a shape, and rows of them from the level upward, this many radians apart. */
export const [YAWS, PITCHES, PITCH_STEP] = [6, 3, 0.55]
/** Texels across and up a picture, for a thing taller than `TALL` metres and for any other. */
const [LARGE, SMALL, TALL] = [[96, 128], [64, 48], 5] as const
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
const sourceOf = (levels: Model[]): Model => levels[levels.length > 2 ? 1 : 0]

function cardOf({ parts }: Model): number[] {
  const eachPoint = (visit: (out: number, y: number) => void): void => {
    for (const { positions } of parts)
      for (let at = 0; at < positions.length; at += 3)
        visit(Math.hypot(positions[at], positions[at + 2]), positions[at + 1])
  }
  let [low, high, halfWidth, halfHeight] = [Infinity, -Infinity, 0, 0]
  eachPoint((out, y) => ([low, high, halfWidth] = [Math.min(low, y), Math.max(high, y), Math.max(halfWidth, out)]))
  const middle = (low + high) / 2
  for (let pitch = 0; pitch < PITCHES * PITCH_STEP; pitch += PITCH_STEP)
    eachPoint(
      (out, y) => (halfHeight = Math.max(halfHeight, Math.abs(y - middle) * Math.cos(pitch) + out * Math.sin(pitch))),
    )
  return [MARGIN * halfWidth, MARGIN * halfHeight, middle]
}

/** Draws the pictures, unless their program is still being linked. */
export function bakeImpostors(
  context: Omit<DrawContext, 'framebuffer'>,
  impostors: Impostors,
  shapes: Model[][],
): void {
  const { world, gl } = context
  if (!world.resource(Frame)!.programs.get(BAKE_SHADER)) return
  const { colours, shapesOfLight, tile, cards } = impostors
  const [width, height] = [YAWS * tile[0], PITCHES * tile[1]]
  const [framebuffer, depth] = [gl.createFramebuffer(), gl.createRenderbuffer()]
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer)
  gl.bindRenderbuffer(gl.RENDERBUFFER, depth)
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, width, height)
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, depth)
  gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1])
  for (const [layer, levels] of shapes.entries()) {
    const [model, [halfWidth, halfHeight]] = [sourceOf(levels), cards[layer]]
    const reach = 2 * radiusOf(model)
    const projection = mat4.ortho(mat4.create(), 0, 2 * YAWS * halfWidth, 0, 2 * PITCHES * halfHeight, -reach, reach)
    const sheet = { ...context, framebuffer, view: flatView(context.view, 'impostors', width, height, projection) }
    const batch = { model, detail: detailFor(tile[1]), instances: posesOn(cards[layer]), bakes: true }
    const draws = prepareBatches(sheet, 'scatter', [batch])
    resetState(sheet, false)
    for (const [slot, texture] of [colours, shapesOfLight].entries())
      gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + slot, texture, 0, layer)
    gl.clearColor(0, 0, 0, 0)
    gl.clearDepth(1)
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    draws?.solid?.()
  }
  gl.deleteFramebuffer(framebuffer)
  gl.deleteRenderbuffer(depth)
  for (const texture of [colours, shapesOfLight]) {
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture)
    gl.generateMipmap(gl.TEXTURE_2D_ARRAY)
  }
  impostors.isBaked = true
}

/** An instance for each picture, turned as it is seen there, so that one draw makes them all. */
function posesOn([halfWidth, halfHeight, middle]: number[]): Floats {
  const instances = new Floats()
  for (let row = 0; row < PITCHES; row++)
    for (let column = 0; column < YAWS; column++) {
      const turn = quat.rotateX(quat.create(), quat.create(), row * PITCH_STEP)
      quat.rotateY(turn, turn, (-2 * Math.PI * column) / YAWS)
      const place = vec3.transformQuat([0, 0, 0], [0, -middle, 0], turn)
      vec3.add(place, place, [(2 * column + 1) * halfWidth, (2 * row + 1) * halfHeight, 0])
      instances.add([...place, 0, ...turn, 1, 1, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0])
    }
  return instances
}
