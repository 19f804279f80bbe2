import { defineSystem, type Vector3 } from 'skerry/core'
import { rayThrough } from 'skerry/render'
import { beginStroke, editState, first, raycastGround, Terrain, undo, type Stroke, type Tool } from 'skerry/systems'
import type { Session } from '../session.ts'
import { HELD_TO_EDIT } from '../ui/modes.ts'
import { showError, showNotice } from '../ui/notices.ts'
import { brushRingSystem, type Ring } from './brush-ring.ts'
import type { Choice } from './choice.ts'
import { listenToGestures, REACH, type Spot } from './gestures.ts'
import { createToolbar } from './toolbar.ts'

/** Seconds that a click counts for at least. */
const SHORTEST = 0.04
/** Seconds that one slow frame counts for at most. */
const LONGEST = 0.5

const NO_GROUND = 'The brush finds no ground there. Point at the ground, or move closer.'
const OUT_OF_REACH = `On streamed ground, the brush reaches ${HELD_TO_EDIT / 1000} km from the camera, once that ground has come. Move closer, or use a smaller brush.`

/** A tool's strength at 100%. Lifting goes by the brush's size, so that a hill of any size grows as fast on the screen. */
function paceOf(tool: Tool, radius: number): number {
  if (tool === 'raise' || tool === 'lower') return 0.45 * radius
  if (tool === 'noise') return 0.2 * radius
  return tool === 'paint' || tool === 'erase' ? 4 : 1
}

/** The editor: one user of `beginStroke`. Gives its toolbar. */
export function createEditor(session: Session, isEditing: () => boolean): HTMLElement {
  const { app, world, canvas } = session
  const choice: Choice = { tool: 'raise', radius: 90, strength: 1, falloff: 1, height: 20, layer: 0 }
  const { toolbar, refresh } = createToolbar(session, choice, isEditing)
  let spot: Spot | undefined
  let point: Vector3 | undefined
  let held: { stroke: Stroke; start?: Vector3; time: number; revision: number } | undefined

  let refusal: HTMLElement | undefined
  const isStreamed = (): boolean => 'stream' in (first(world, Terrain)?.source ?? {})

  function groundUnder(spot: Spot): Vector3 | undefined {
    const { origin, direction } = rayThrough(world, canvas, spot)
    const isEndless = world.query(Terrain).some((terrain) => 'range' in world.get(terrain, Terrain).source!)
    return raycastGround(world, origin, direction, isEndless ? REACH : Infinity)?.point
  }

  /** Finds the ground under the pointer, and works on it for the time that has passed. */
  function work(): void {
    point = spot && isEditing() && choice.tool !== 'view' ? groundUnder(spot) : undefined
    if (!held) return
    const seconds = Math.min(LONGEST, (performance.now() - held.time) / 1000)
    held.time = performance.now()
    held.start ??= point
    attempt((stroke) => point && stroke.apply(point[0], point[2], seconds))
  }

  function attempt(step: (stroke: Stroke) => void): void {
    try {
      if (held) step(held.stroke)
    } catch (error) {
      held = undefined
      // A stroke's settings are checked as it begins. All that fails later on a stream is ground that is not held.
      refusal = isStreamed() ? showNotice(OUT_OF_REACH, { seconds: 6 }) : showError(error)
    }
  }

  function release(): void {
    work()
    attempt((stroke) => stroke.end())
    held = undefined
  }

  listenToGestures(session, isEditing, {
    armed: () => choice.tool !== 'view',
    hover(now) {
      spot = now
      if (held) work()
    },
    press() {
      const { tool, radius, strength } = choice
      if (tool === 'view') return
      const stroke = beginStroke(world, { ...choice, tool, strength: strength * paceOf(tool, radius) })
      held = { stroke, time: performance.now() - 1000 * SHORTEST, revision: editState(world).revision }
      refusal?.remove()
      work()
      if (!point) refusal = showNotice(isStreamed() ? OUT_OF_REACH : NO_GROUND, { seconds: 6 })
    },
    release,
    abandon() {
      refusal?.remove()
      if (held && editState(world).revision !== held.revision) undo(world)
      held = undefined
    },
  })
  session.addEventListener('open', () => (held = undefined))

  function rings(): Ring[] {
    const { tool, radius, falloff } = choice
    const start = tool === 'ramp' && held?.start ? [{ centre: held.start, radius, opacity: 0.6 }] : []
    if (!point) return start
    const edge = { centre: point, radius, opacity: 0.95 }
    const fullStrength = { centre: point, radius: radius * Math.max(0.04, 1 - falloff), opacity: 0.55 }
    return [edge, fullStrength, ...start]
  }

  const run = (): void => {
    work()
    if (isEditing()) refresh()
  }
  app.add(defineSystem({ name: 'EditorSystem', phase: 'input', run }), brushRingSystem(rings))
  refresh()
  return toolbar
}
