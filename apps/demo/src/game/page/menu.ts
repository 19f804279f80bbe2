import { defineSystem, Input, Time, type Plugin, type World } from 'skerry/core'
import { button, element, hasTouchScreen } from '../../ui/dom.ts'
import { Lit } from '../rules/beacons.ts'
import { DRIFTWOOD, BARRELS } from '../rules/level.ts'
import { Game, isPlaying } from '../rules/state.ts'
import { clockText } from './hud.ts'
import { takeMouse } from './mouse-look.ts'
import { ignoreHeldPointers, ignoreSpace } from './stray-presses.ts'

/** Milliseconds for which an ending shows without its buttons, so that the last presses of play miss them. */
const ENDING_DELAY = 1000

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
    let shown: string | undefined
    let buttons: HTMLElement | undefined

    function goOn(isAfresh: boolean): void {
      if (isAfresh) restart()
      world.resource(Time).paused = false
      takeMouse(canvas)
    }

    function show([title, text, label]: string[]): void {
      const main = button(label, () => goOn(!isPlaying(world)))
      main.className = 'main'
      const others = label === 'Resume' ? [button('Restart', () => goOn(true))] : []
      const nav = element('nav', { inert: true }, main, ...others, element('a', { href: location.pathname }, 'Leave'))
      const guide = isPlaying(world) ? GUIDES[hasTouchScreen() ? 'touch' : 'keys'] : []
      card.replaceChildren(
        element('h1', {}, title),
        element('p', {}, text),
        nav,
        ...guide.map((line) => element('small', {}, line)),
      )
      ignoreHeldPointers(nav)
      if (world.resource(Game).seconds > 0) ignoreSpace(nav)
      const offer = (): void => {
        nav.inert = false
        main.focus()
      }
      if (isPlaying(world)) offer()
      else setTimeout(offer, ENDING_DELAY)
      buttons = nav
    }

    function run(): void {
      const words = wordsFor(world)
      if (words?.join() !== shown) {
        shown = words?.join()
        card.hidden = !words
        if (words) show(words)
        else card.replaceChildren()
      }
      const offersNewGame = !isPlaying(world) && buttons?.inert === false
      // A world cannot be restored in the middle of its frame.
      if (offersNewGame && world.resource(Input).wasPressed('start')) queueMicrotask(restart)
    }
    app.add(defineSystem({ name: 'MenuSystem', phase: 'render', run }))
  }
}
