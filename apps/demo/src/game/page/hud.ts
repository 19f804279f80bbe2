import { ArrowBigUp, createElement, Flame, Moon, Pause, Rabbit, type IconNode } from 'lucide'
import { defineSystem, Time, type Plugin, type World } from 'skerry/core'
import { element, setText } from '../../ui/dom.ts'
import { Beacon, Lit } from '../rules/beacons.ts'
import { secondsLeft } from '../rules/evening.ts'
import { goalOf, useOf, warningOf } from '../rules/goal.ts'
import { Game, isPlaying } from '../rules/state.ts'
import { Log } from './icons.ts'

/** Seconds left at which the clock turns red. */
const HURRY = 60

export function clockText(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`
}

function actionButton(action: string, label: string, ...content: Node[]): HTMLElement {
  const made = element('div', { className: `action ${action}`, role: 'button', ariaLabel: label }, ...content)
  made.dataset.skerryAction = action
  return made
}

/** The goal, the score, the clock, and buttons for thumbs. */
export const hud: Plugin = (app) => {
  const icon = (shape: IconNode): SVGElement => createElement(shape, { 'aria-hidden': 'true' })
  const goal = element('p', { className: 'goal', role: 'status' })
  const wood = element('b')
  const clock = element('b')
  const verb = element('span')
  const flames = app.world.query(Beacon).map(() => icon(Flame))
  const use = actionButton('use', 'Use', element('kbd', {}, 'E'), verb)
  const score = element('p', { className: 'score' }, icon(Log), wood, ...flames, icon(Moon), clock)
  const screen = element('div', { className: 'hud' }, element('header', {}, score, goal), use)
  screen.append(
    actionButton('pause', 'Pause', icon(Pause)),
    actionButton('jump', 'Jump', icon(ArrowBigUp)),
    actionButton('boost', 'Run', icon(Rabbit)),
  )
  document.body.append(screen)

  function run(world: World): void {
    screen.hidden = !isPlaying(world) || world.resource(Time).paused
    setText(goal, warningOf(world) ?? goalOf(world)?.text)
    setText(wood, String(world.resource(Game).wood))
    setText(clock, clockText(Math.ceil(secondsLeft(world))))
    setText(verb, useOf(world))
    use.hidden = !verb.textContent
    clock.classList.toggle('hurry', secondsLeft(world) < HURRY)
    for (const [index, flame] of flames.entries()) flame.classList.toggle('lit', index < world.query(Lit).length)
  }
  app.add(defineSystem({ name: 'HudSystem', phase: 'render', run }))
}
