import { radiusOf } from 'skerry/systems'
import { GpuResource, type Gl } from '../gpu/keeper.ts'
import { Table, type Floats } from '../gpu/table.ts'
import type { UniformValue } from '../gpu/uniforms.ts'
import { detailFor } from '../meshes/detail.ts'
import { aimAtPiece, createModelDraw } from '../meshes/model-draw.ts'
import { createModelStore } from '../meshes/model-store.ts'
import { piecesOf } from '../meshes/pieces.ts'
import { solidIndex } from '../meshes/shaders.ts'
import { DrawPool, type Draw } from '../scene/draw.ts'
import type { Frame } from '../scene/frame.ts'
import { KeptView } from '../scene/kept-view.ts'
import type { SceneView } from '../scene/view.ts'
import { impostorDraw } from './impostor-draw.ts'
import { FADE, INSTANCE_FLOATS } from './instances.ts'
import type { ScatterLayer } from './scatter-streaming.ts'
import { select, type Ranges } from './select.ts'
import { SCATTER_SHADERS } from './shaders.ts'

/** Pixels of a model's radius, at `medium`, below which it has its middle detail, has its far detail, and thins out. */
const MIDDLE = 75
const FAR = 19
const THIN = 7
/** Pixels that a texel of an impostor may cover, and how many times nearer than that a shape has its full detail. */
const MAGNIFIED = 1.1
const NEARER = 2.4

/** All scatter as one view shows it. Its draws are kept until the view or the scatter has changed. */
export class ScatterView extends GpuResource {
  readonly #kept = new KeptView()
  readonly #table: Table
  readonly #pool = new DrawPool(createModelDraw)
  #draws: (Draw & { uniforms: Record<string, UniformValue> })[] = []
  #version = NaN

  constructor(gl: Gl) {
    super()
    this.#table = new Table(gl)
  }

  /** `version` changes with all but the view that the draws depend on. */
  submit(frame: Frame, view: SceneView, layers: ScatterLayer[], version: number): void {
    if (version !== this.#version || !this.#kept.serves(view)) this.#choose(frame, view, layers)
    this.#version = version
    for (const draw of this.#draws) frame.submit(view, draw)
  }

  dispose(): void {
    this.#table.dispose()
  }

  #choose(frame: Frame, view: SceneView, layers: ScatterLayer[]): void {
    this.#kept.view = view
    this.#table.floats.length = 0
    this.#pool.length = 0
    this.#draws = []
    for (const layer of layers) this.#addLayer(frame, view, layer)
    const instances = this.#table.upload()
    for (const { uniforms } of this.#draws) uniforms.u_instances = instances
  }

  #addLayer(frame: Frame, view: SceneView, layer: ScatterLayer): void {
    const { shapes, impostors } = layer
    const store = frame.keep(createModelStore)
    const ranges = rangesOf(frame, view, layer)
    // What stands wholly in the land's shadow has none of its own.
    const landShadows =
      view.shadow && frame.lightMaps && frame.lightMaps.strengths[0] >= 1 ? frame.lightMaps : undefined
    const { levels, cards } = select(this.#kept, layer, ranges, landShadows)
    const start = this.#draws.length
    const size = ranges.radius * view.focalLength
    const pixels = [Infinity, size / ranges.middle / 2, size / ranges.far / 2]
    for (const [level, byShape] of levels.entries())
      for (const [shape, instances] of byShape.entries()) {
        if (instances.length === 0) continue
        const copies = { ...this.#add(instances), detail: detailFor(pixels[level]), isPosed: false }
        const isFading = hasFading(instances)
        // Scatter is too much to sort, so a blend is cut like a mask.
        for (const piece of piecesOf(shapes[shape][Math.min(level, shapes[shape].length - 1)])) {
          const draw = this.#pool.take()
          aimAtPiece(frame, store, draw, piece, copies)
          draw.shader = SCATTER_SHADERS[solidIndex(view, piece, isFading || piece.coverage !== 'opaque')]
          this.#draws.push(draw)
        }
      }
    if (impostors && cards.length > 0) {
      const { first, count } = this.#add(cards)
      this.#draws.push(impostorDraw(frame, view, impostors, first, count))
    }
    const scatter = [ranges.thin, layer.range, layer.sway]
    for (const { uniforms } of this.#draws.slice(start)) uniforms.u_scatter = scatter
  }

  #add({ values, length }: Floats): { first: number; count: number } {
    return { first: this.#table.floats.add(values, 0, length) / INSTANCE_FLOATS, count: length / INSTANCE_FLOATS }
  }
}

function rangesOf({ quality }: Frame, { focalLength }: SceneView, { shapes, impostors }: ScatterLayer): Ranges {
  const radius = Math.max(...shapes.map(([model]) => radiusOf(model)))
  // A model's radius in pixels, times its distance.
  const size = radius * focalLength * quality.scatter
  if (!impostors) return { middle: size / MIDDLE, far: size / FAR, thin: size / THIN, radius }
  const far = (2 * impostors.cards[0][1] * focalLength * Math.sqrt(quality.scatter)) / (MAGNIFIED * impostors.tile[1])
  return { middle: far / NEARER, far, thin: size / THIN, radius }
}

function hasFading({ values, length }: Floats): boolean {
  for (let at = FADE; at < length; at += INSTANCE_FLOATS) if (values[at] !== 0) return true
  return false
}
