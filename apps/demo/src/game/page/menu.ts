import { defineSystem, Time, type Plugin, type World } from 'skerry/core'
import { button, element, hasTouchScreen } from '../../ui/dom.ts'
import { Lit } from '../rules/beacons.ts'
import { DRIFTWOOD, BARRELS } from '../rules/level.ts'
import { Game, isPlaying } from '../rules/state.ts'
import { clockText } from './hud.ts'

const GUIDES = {
  touch: ['Left thumb moves, right thumb looks'],
  keys: [
    'W A S D move · mouse looks · Shift run · Space jump · E use · P pause',
    'Gamepad: sticks, A jump, X use, RB run, Start',
    'Drop a .glb here to make it the hero',
  ],
}

/** A title, a line of text, and the label of the button that goes on. */
function wordsFor(world: World): string[] | undefined {
  const { outcome, seconds, found } = world.resource(Game)
  const tally = `You found ${found} of ${DRIFTWOOD.length + BARRELS.length} pieces of wood.`
  if (outcome === 'won')
    return ['The boats are coming home', `All three burn, after ${clockText(seconds)}. ${tally}`, 'Play again']
  if (outcome === 'lost')
    return ['Night has fallen', `You lit ${world.query(Lit).length} of the three beacons.`, 'Try again']
  if (!world.resource(Time).paused) return undefined
  if (seconds > 0) return ['Paused', 'A barrel that takes a hard knock breaks into firewood.', 'Resume']
  return [
    'Three Beacons',
    'The fishing boats are still out. Gather driftwood, and light all three beacons before night falls.',
    'Play',
  ]
}

/** The card that shows at the start, in a pause and at the end. */
export function menu(canvas: HTMLCanvasElement, restart: () => void): Plugin {
  return (app) => {
    const { world } = app
    const card = document.body.appendChild(element('section', { className: 'game-menu', hidden: true }))
    const isTouch = hasTouchScreen()
    const pause = (): void => void (world.resource(Time).paused ||= isPlaying(world))
    // A refusal leaves dragging to turn the camera.
    const takeMouse = (): void => void (isTouch || canvas.requestPointerLock?.()?.catch(() => {}))
    function goOn(isAfresh: boolean): void {
      if (isAfresh) restart()
      world.resource(Time).paused = false
      takeMouse()
    }
    addEventListener('blur', pause)
    document.addEventListener('pointerlockchange', () => document.pointerLockElement || pause())
    canvas.addEventListener('click', () => card.hidden && takeMouse())

    let shown: string | undefined
    function run(): void {
      const words = wordsFor(world)
      if (words?.join() === shown) return
      shown = words?.join()
      card.hidden = !words
      if (!words) return card.replaceChildren()
      document.exitPointerLock?.()
      const [title, text, label] = words
      const main = button(label, () => goOn(!isPlaying(world)))
      main.className = 'main'
      const others = label === 'Resume' ? [button('Restart', () => goOn(true))] : []
      const guide = isPlaying(world) ? GUIDES[isTouch ? 'touch' : 'keys'] : []
      card.replaceChildren(
        element('h1', {}, title),
        element('p', {}, text),
        element('nav', {}, main, ...others, element('a', { href: location.pathname }, 'Leave')),
        ...guide.map((line) => element('small', {}, line)),
      )
      main.focus()
    }
    app.add(defineSystem({ name: 'MenuSystem', phase: 'render', run }))
  }
}
