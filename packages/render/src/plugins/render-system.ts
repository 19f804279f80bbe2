// defineRenderSystem is for code that uses GL itself, and writes colours as the screen shows them. In a camera's view its
// transparent layer is drawn after tone mapping. Its other layers are drawn on a tone-mapped copy, and taken back into light.
import { expectOneOf } from '@skerry/core/internal'
import { defineResource, type System } from 'skerry/core'
import { passName, targetOf } from '../passes/camera-passes.ts'
import { screenDraw, toneMapping } from '../passes/screen-draws.ts'
import type { CommandEncoder } from '../scene/encoder.ts'
import { blaming } from '../scene/frame-builder.ts'
import type { Frame } from '../scene/frame.ts'
import { defineScreenShader } from '../scene/shader.ts'
import { isCameraView, type SceneView } from '../scene/view.ts'
import { drawContext, type DrawContext } from './draw-context.ts'
import { defineDrawSystem } from './draw-system.ts'
import relight from './relight.frag.glsl?raw'

/** Solids are drawn first, then the sea, then the sky where nothing else is, and last what is see-through. */
const LAYERS = ['solid', 'sea', 'sky', 'transparent'] as const
type Layer = (typeof LAYERS)[number]
/** The queue that each layer follows. */
const QUEUE_OF = { solid: 'distant', sea: 'water', sky: 'sky', transparent: 'transparent' } as const

const RELIGHT_SHADER = /* @__PURE__ */ defineScreenShader(relight)

export interface RenderSystemOptions {
  name: string
  /** Defaults to `solid`. A `transparent` one is blended, and writes no depth. */
  layer?: Layer
  /** Called for each view before anything is drawn in it. Upload here: in mid-picture that is slow on a phone's GPU. */
  prepare?(context: DrawContext): void
  /** Called once for each view of a frame, with depth testing and back-face culling on. */
  draw(context: DrawContext): void
  /** Has a solid layer drawn into the shadow maps as well. Those views have a `shadowTexel`. */
  castsShadow?: boolean
}

type Registered = RenderSystemOptions & { layer: Layer }

/** Those that have had their turn in this frame. */
const RenderSystems = defineResource('RenderSystems', (): { frame?: Frame; all: Registered[] } => ({ all: [] }), {
  transient: true,
})

/** Defines a system that draws into the scene with GL calls of its own, and so into the sea's reflection too. */
export function defineRenderSystem(input: RenderSystemOptions): System {
  const system: Registered = { ...input, layer: input.layer ?? 'solid' }
  expectOneOf(`The layer of ${system.name}`, system.layer, LAYERS)
  return defineDrawSystem({
    name: system.name,
    update(frame) {
      const systems = frame.world.resource(RenderSystems)
      if (systems.frame !== frame) Object.assign(systems, { frame, all: [] })
      systems.all.push(system)
    },
    prepare(frame) {
      // The first one speaks for all, so that a layer's systems share one copy of the picture.
      const { all } = frame.world.resource(RenderSystems)
      if (all[0] === system)
        for (const view of frame.views)
          schedule(
            frame,
            view,
            all.filter((each) => drawsIn(view, each)),
          )
    },
  })
}

function drawsIn({ kind, shadow }: SceneView, { layer, castsShadow }: Registered): boolean {
  return shadow ? shadow.casters !== 'still' && layer === 'solid' && castsShadow === true : kind !== 'map'
}

function schedule(frame: Frame, view: SceneView, systems: Registered[]): void {
  const lists = frame.drawsOf(view)
  const preparing = systems.filter(({ prepare }) => prepare)
  if (preparing.length > 0)
    lists.setUp.callbacks.push((encoder) => callEach(frame, view, encoder, preparing, 'prepare'))
  for (const layer of LAYERS) {
    const own = systems.filter((system) => system.layer === layer)
    if (own.length === 0) continue
    const draw = (encoder: CommandEncoder): void => callEach(frame, view, encoder, own, 'draw')
    if (!isCameraView(view)) lists[QUEUE_OF[layer]].callbacks.push(draw)
    else if (layer === 'transparent')
      frame.addPass({ name: passName(view, 'overlay'), run: draw }, { after: passName(view, 'tone mapping') })
    else {
      frame.link(RELIGHT_SHADER)
      lists[QUEUE_OF[layer]].callbacks.push((encoder) => inDisplayColours(frame, view, encoder, draw))
    }
  }
}

function inDisplayColours(
  frame: Frame,
  view: SceneView,
  encoder: CommandEncoder,
  draw: (encoder: CommandEncoder) => void,
): void {
  const target = targetOf(frame, view)
  const before = target.copyScene().colour
  encoder.aim(view, target.display)
  encoder.send(toneMapping(frame, before))
  draw(encoder)
  const after = target.displayColour()
  encoder.aim(view, target.scene)
  encoder.send(screenDraw(frame, RELIGHT_SHADER, { u_sceneColour: before, u_displayColour: after }))
}

/** Each starts from the same state, so none need tidy up, not even another library. */
function callEach(
  frame: Frame,
  view: SceneView,
  encoder: CommandEncoder,
  systems: Registered[],
  step: 'prepare' | 'draw',
): void {
  const { gl } = frame
  const isBlended = systems[0].layer === 'transparent'
  const isAhead = step === 'prepare' && isCameraView(view)
  const framebuffer = isAhead ? targetOf(frame, view).display.framebuffer : encoder.framebuffer!
  const context = drawContext(frame, view, framebuffer, isBlended)
  for (const system of systems) {
    encoder.resume()
    // The blend is set even where it is off, since a system may turn it on.
    encoder.state.apply({ blend: 'alpha' }, view.kind === 'reflection')
    if (!isBlended) encoder.state.apply({}, view.kind === 'reflection')
    blaming(gl, system.name, () => system[step]!(context))
  }
  encoder.resume()
}
