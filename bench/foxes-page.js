// A thousand copies of one skinned model, each running at its own time on level ground, with the sun's shadows.
import { createApp, Transform } from 'skerry/core'
import { readModel } from 'skerry/formats'
import { renderer, RenderStats } from 'skerry/render'
import { AnimationSystem, Animator, boxModel, Camera, Mesh, Sky, sky, sunDirection } from 'skerry/systems'
import * as THREE from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { clone } from 'three/addons/utils/SkeletonUtils.js'

const WIDTH = 480
const HEIGHT = 270
const SCALE = 0.012
const PITCH = -0.5
const FIELD_OF_VIEW = 1
const HOUR = 15
const EYE = [0, 22, 52]
const HERD = Array.from({ length: 1000 }, (_, index) => ({
  position: [1.6 * ((index % 40) - 19.5), 0, 2.4 * (Math.floor(index / 40) - 12)],
  time: (index * 0.618) % 1.15,
}))

async function skerry(canvas, bytes) {
  const model = await readModel(bytes)
  const app = createApp([sky({ timeOfDay: HOUR }), AnimationSystem, renderer({ canvas, quality: 'medium' })])
  const { world } = app
  world.spawn(Camera.with({ fieldOfView: FIELD_OF_VIEW }), Transform.with({ position: EYE, pitch: PITCH }))
  world.spawn(Mesh.with({ model: boxModel(400, 0.01, 400), colour: [0.1, 0.2, 0.05], castsShadow: false }))
  for (const { position, time } of HERD)
    world.spawn(Mesh.with({ model }), Animator.with({ clip: 'Run', time }), Transform.with({ position, scale: SCALE }))
  return { draw: () => app.update(1 / 60), figures: () => world.resource(RenderStats) }
}

async function three(canvas, bytes) {
  const { scene: fox, animations } = await new GLTFLoader().parseAsync(bytes.buffer, '')
  const view = new THREE.WebGLRenderer({ canvas })
  view.shadowMap.enabled = true
  const camera = new THREE.PerspectiveCamera((FIELD_OF_VIEW * 180) / Math.PI, WIDTH / HEIGHT)
  camera.position.set(...EYE)
  camera.rotation.x = PITCH
  const sun = Object.assign(new THREE.DirectionalLight(0xffffff, 3), { castShadow: true })
  sun.position.set(...sunDirection({ ...Sky.defaults, timeOfDay: HOUR })).multiplyScalar(100)
  Object.assign(sun.shadow.camera, { left: -50, right: 50, top: 50, bottom: -50 })
  sun.shadow.mapSize.set(2048, 2048)
  const ground = new THREE.Mesh(
    new THREE.BoxGeometry(400, 0.01, 400),
    new THREE.MeshLambertMaterial({ color: 0x5a7c3f }),
  )
  ground.receiveShadow = true
  const scene = new THREE.Scene().add(sun, ground, new THREE.HemisphereLight())
  fox.traverse((node) => (node.castShadow = node.receiveShadow = true))
  const mixers = HERD.map(({ position, time }) => {
    const copy = clone(fox)
    copy.position.set(...position)
    copy.scale.setScalar(SCALE)
    scene.add(copy)
    const mixer = new THREE.AnimationMixer(copy)
    mixer.clipAction(animations.find(({ name }) => name === 'Run')).play()
    return mixer.update(time)
  })
  const draw = () => {
    for (const mixer of mixers) mixer.update(1 / 60)
    view.render(scene, camera)
  }
  return { draw, figures: () => ({ drawCalls: view.info.render.calls, triangles: view.info.render.triangles }) }
}

const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT })
let side

window.bench = {
  open: async (name, bytes) => void (side = await { skerry, three }[name](canvas, Uint8Array.from(bytes))),
  frame() {
    const gl = canvas.getContext('webgl2')
    const start = performance.now()
    side.draw()
    const script = performance.now() - start
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
    const { drawCalls, triangles } = side.figures()
    return { script, whole: performance.now() - start, drawCalls, triangles }
  },
  picture: () => (side.draw(), canvas.toDataURL()),
}
