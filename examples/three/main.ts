// A three.js scene in Skerry's frame: the ring stands in the hillside, and the ground hides its foot.
import { createApp, defineSystem, Time } from 'skerry/core'
import { renderer, startLoop } from 'skerry/render'
import { generateIsland, groundHeight, orbitCamera, sea, sky, terrain } from 'skerry/systems'
import { Mesh, MeshStandardMaterial, Scene, TorusGeometry, TorusKnotGeometry } from 'three'
import { drawThree } from './draw-three.ts'

const canvas = document.querySelector('canvas')!
const source = await generateIsland({ samples: 129, size: 512 })
export const app = createApp([terrain({ source }), sea(), sky(), renderer({ canvas })])

const top = groundHeight(app.world, 0, 130)!
const ring = new Mesh(new TorusGeometry(26, 3, 24, 96), new MeshStandardMaterial({ color: 0xd9772b, roughness: 0.4 }))
const glass = new MeshStandardMaterial({ color: 0x66ccff, roughness: 0.2, transparent: true, opacity: 0.7 })
const knot = new Mesh(new TorusKnotGeometry(7, 2, 128, 16), glass)
ring.position.set(0, top + 12, 130)
knot.position.set(0, top + 18, 130)

const SpinSystem = defineSystem({
  name: 'SpinSystem',
  run: (world) => void (knot.rotation.y += 0.5 * world.resource(Time).delta),
})

const camera = orbitCamera({ centre: [0, top + 12, 130], distance: 100, yaw: 0.5, pitch: -0.2 })
startLoop(app.add(camera, SpinSystem, drawThree(new Scene().add(ring, knot))))
