import { expectOptions } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { clamp, defineSystem, drawnTransform, Transform } from 'skerry/core'
import type { Entity, Plugin, Vector3, World } from 'skerry/core'
import { Camera, Label, raycastGround } from 'skerry/systems'
import { RenderCanvas } from './canvas.ts'
import { screenPosition, type ScreenPosition } from './scene/picking.ts'

export interface LabelOptions {
  /** Called in each frame for each label that shows, to put content of your own in its element. */
  update?(element: HTMLElement, world: World, entity: Entity): void
}

/** `:where` gives it no weight, so that any rule of the page's own wins. */
const STYLE = `
:where(.skerry-label) { font: 600 13px system-ui, sans-serif; color: white; text-shadow: 0 1px 3px black; text-align: center; white-space: pre }
:where(.skerry-label-bar) { width: 48px; height: 5px; margin: 2px auto 0; border: 1px solid black; border-radius: 3px;
  background: linear-gradient(to right, #e5484d calc(100% * var(--value)), #0009 0) }`

interface Shown {
  element: HTMLElement
  text: Text
  bar: HTMLElement
}

/** Shows each Label as an element that follows its entity, and hides behind the camera and behind hills. */
export function labels(options: LabelOptions = {}): Plugin {
  expectOptions('labels', options, ['update'])
  return (app) => {
    const layer = document.body.appendChild(document.createElement('div'))
    Object.assign(layer.style, { position: 'fixed', overflow: 'hidden', pointerEvents: 'none', isolation: 'isolate' })
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(STYLE)
    document.adoptedStyleSheets.push(sheet)
    const shown = new Map<Entity, Shown>()
    app.world.onRemove(Label, (entity) => {
      shown.get(entity)?.element.remove()
      shown.delete(entity)
    })
    app.onDispose(() => {
      layer.remove()
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet)
    })

    function run(world: World): void {
      const [camera] = world.query(Camera, Transform)
      if (camera === undefined) return
      const canvas = world.resource(RenderCanvas)
      const eye = drawnTransform(world, camera).position
      // All is measured before anything is written, or the page would be laid out again for each label.
      const { left, top, width, height } = canvas.getBoundingClientRect()
      const placed = world
        .query(Label, Transform)
        .map((entity) => ({ entity, place: placeOf(world, canvas, eye, entity) }))
      Object.assign(layer.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` })
      for (const { entity, place } of placed) {
        if (!shown.has(entity)) shown.set(entity, addElement(layer))
        const own = shown.get(entity)!
        own.element.style.display = place ? '' : 'none'
        if (!place) continue
        fill(own, world.get(entity, Label), place)
        options.update?.(own.element, world, entity)
      }
    }
    app.add(defineSystem({ name: 'LabelSystem', phase: 'render', checks: [Label], touches: true, run }))
  }
}

/** Undefined if it is hidden. */
function placeOf(world: World, canvas: HTMLCanvasElement, eye: Vector3, entity: Entity): ScreenPosition | undefined {
  const { offset, range } = world.get(entity, Label)
  const point = vec3.add(offset, offset, drawnTransform(world, entity).position) as Vector3
  if (vec3.distance(point, eye) > range) return undefined
  const place = screenPosition(world, canvas, point)
  return place.inView && !raycastGround(world, eye, vec3.subtract(point, point, eye), place.distance)
    ? place
    : undefined
}

function addElement(layer: HTMLElement): Shown {
  const element = layer.appendChild(document.createElement('div'))
  const text = element.appendChild(document.createTextNode(''))
  const bar = element.appendChild(document.createElement('div'))
  element.style.position = 'absolute'
  bar.className = 'skerry-label-bar'
  return { element, text, bar }
}

function fill({ element, text, bar }: Shown, label: typeof Label.defaults, { x, y, distance }: ScreenPosition): void {
  const className = `skerry-label ${label.className}`.trim()
  if (element.className !== className) element.className = className
  if (text.data !== label.text) text.data = label.text
  element.style.transform = `translate(${x}px, ${y}px) translate(-50%, -100%)`
  element.style.zIndex = String(-Math.round(10 * distance))
  bar.hidden = label.bar === undefined
  bar.style.setProperty('--value', String(clamp(label.bar ?? 0)))
}
