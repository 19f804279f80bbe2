import { createElement, Flame, Sailboat } from 'lucide'
import { defineSystem, drawnTransform, Time, type Plugin, type World } from 'skerry/core'
import { screenPosition } from 'skerry/render'
import { element, setText } from '../../ui/dom.ts'
import { goalOf } from '../rules/goal.ts'
import { distanceFromHero, isPlaying } from '../rules/state.ts'
import { Log } from './icons.ts'

/** Each kind's icon, and the metres above the thing at which it hangs. */
const KINDS = { wood: [Log, 1.1], beacon: [Flame, 3.2], boat: [Sailboat, 5.2] } as const
/** Pixels that a marker keeps from the sides of the screen, and from its top and bottom. */
const MARGINS = [36, 100]

/** Hangs a marker over each target of the goal. The nearest one waits at the screen's edge while it is out of view. */
export function markers(canvas: HTMLCanvasElement): Plugin {
  const pins = [0, 1, 2].map(() => document.body.appendChild(element('div', { className: 'marker', hidden: true })))

  function run(world: World): void {
    const goal = isPlaying(world) && !world.resource(Time).paused ? goalOf(world) : undefined
    for (const [index, pin] of pins.entries()) {
      const target = goal?.targets[index]
      pin.hidden = target === undefined
      if (!goal || target === undefined) continue
      const [icon, height] = KINDS[goal.kind]
      if (pin.dataset.kind !== goal.kind) pin.replaceChildren(createElement(icon), element('span'))
      pin.dataset.kind = goal.kind
      const [x, y, z] = drawnTransform(world, target).position
      const spot = screenPosition(world, canvas, [x, y + height, z])
      const halfWidth = innerWidth / 2
      const halfHeight = innerHeight / 2
      const right = spot.x - halfWidth
      const down = spot.y - halfHeight
      const share = Math.min(1, (halfWidth - MARGINS[0]) / Math.abs(right), (halfHeight - MARGINS[1]) / Math.abs(down))
      pin.hidden = index > 0 && share < 1
      pin.style.translate = `${halfWidth + share * right}px ${halfHeight + share * down}px`
      pin.classList.toggle('nearest', index === 0)
      setText(pin.lastChild!, `${Math.round(distanceFromHero(world, target))} m`)
    }
  }
  return (app) => void app.add(defineSystem({ name: 'MarkerSystem', phase: 'render', run }))
}
