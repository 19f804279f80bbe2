import { isLensWet } from '../scene/block-values.ts'
import type { CommandEncoder } from '../scene/encoder.ts'
import type { Frame, Pass } from '../scene/frame.ts'
import type { SceneView } from '../scene/view.ts'
import { createCameraTarget, type CameraTarget } from './camera-target.ts'
import { finishing, screenDraw, toneMapping, UNDER_WATER_SHADER } from './screen-draws.ts'

export function targetOf({ keep }: Frame, view: SceneView): CameraTarget {
  return keep(createCameraTarget, view.name)
}

/** The same for a camera, at its size and with the samples that the quality asks for. */
export function fittedTarget(frame: Frame, view: SceneView): CameraTarget {
  return targetOf(frame, view).fit(view.width, view.height, frame.antialias && frame.quality.edges === 'multisampled')
}

/** The screen's passes have bare names, and another camera's have its own in front. */
export function passName(view: SceneView, step: string): string {
  return view.kind === 'screen' ? step : `${view.name}: ${step}`
}

interface Shot {
  frame: Frame
  view: SceneView
  target: CameraTarget
}

/** In order. */
const STEPS: [name: string, run: (shot: Shot, encoder: CommandEncoder, pass: Pass) => void][] = [
  ['opaque', drawOpaque],
  ['water', drawWater],
  ['sky', ({ frame, view }, encoder) => encoder.sendList(frame.drawsOf(view).sky)],
  ['under water', fogUnderWater],
  ['transparent', ({ frame, view }, encoder) => encoder.sendList(frame.drawsOf(view).transparent)],
  ['tone mapping', mapTones],
  ['edges', smoothEdges],
]

/** Adds the passes that take a camera's view from nothing to a finished picture. */
export function addCameraPasses(frame: Frame, view: SceneView): void {
  const shot = { frame, view, target: fittedTarget(frame, view) }
  for (const [step, run] of STEPS) {
    const pass: Pass = { name: passName(view, step), run: (encoder) => run(shot, encoder, pass) }
    frame.addPass(pass)
  }
}

function drawOpaque({ frame, view, target }: Shot, encoder: CommandEncoder): void {
  const lists = frame.drawsOf(view)
  target.current = target.scene
  encoder.aim(view, target.scene)
  encoder.sendList(lists.setUp)
  encoder.clear(frame.gl.COLOR_BUFFER_BIT | frame.gl.DEPTH_BUFFER_BIT)
  encoder.sendSolids()
}

/** Water refracts what is drawn already, so it may stand at any height. */
function drawWater({ frame, view, target }: Shot, encoder: CommandEncoder): void {
  const { water } = frame.drawsOf(view)
  if (water.length === 0 || !frame.hasRefraction) return encoder.sendList(water)
  const { colour, depth } = target.copyScene()
  encoder.aim(view, target.scene)
  encoder.sendList(water, { u_sceneColour: colour, u_sceneDepth: depth })
}

function fogUnderWater({ frame, view, target }: Shot, encoder: CommandEncoder): void {
  if (!isLensWet(frame, view)) return
  const { colour, depth } = target.copyScene()
  encoder.aim(view, target.scene)
  encoder.send(screenDraw(frame, UNDER_WATER_SHADER, { u_sceneColour: colour, u_sceneDepth: depth }))
}

/** With no pass between this and the edges, one draw there does both. */
function mapTones({ frame, view, target }: Shot, encoder: CommandEncoder, pass: Pass): void {
  const next = frame.passes[frame.passes.indexOf(pass) + 1]
  if (next.name === passName(view, 'edges')) return
  const light = target.sceneColour()
  target.current = target.display
  encoder.aim(view, target.display)
  encoder.send(toneMapping(frame, light))
}

function smoothEdges({ frame, view, target }: Shot, encoder: CommandEncoder): void {
  const isLinear = target.current === target.scene
  const picture = isLinear ? target.sceneColour() : target.displayColour()
  target.discard()
  target.current = view.kind === 'screen' ? null : target.output
  encoder.aim(view, target.current)
  encoder.send(finishing(frame, view, picture, isLinear))
}
