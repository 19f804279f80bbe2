import type { System } from 'skerry/core'
import { defineRenderSystem, type View } from 'skerry/render'
import { ACESFilmicToneMapping, Camera, DirectionalLight, HemisphereLight, SRGBColorSpace } from 'three'
import { WebGLRenderer, WebGLRenderTarget, type Scene } from 'three'

/** What three.js has for drawing into a headset's framebuffer, and leaves out of its types. */
interface Borrower {
  setRenderTargetFramebuffer(target: WebGLRenderTarget, framebuffer: WebGLFramebuffer): void
}

/** Draws a three.js scene among Skerry's things, in the same metres and axes, and lights it with the same sun. */
export function drawThree(scene: Scene): System {
  const camera = new Camera()
  const sun = new DirectionalLight()
  const sky = new HemisphereLight()
  scene.add(sun, sun.target, sky)

  return defineRenderSystem({
    name: 'ThreeRenderSystem',
    // After the sea and the sky, so that what is see-through in the scene has them behind it.
    layer: 'transparent',
    draw({ view, framebuffer, keep }) {
      if (view.kind !== 'main') return
      const { three, target } = keep(createRenderer)
      follow(view, camera, sun, sky)
      // three.js remembers the state that it left, and Skerry has changed that since.
      three.resetState()
      for (const part of [target.viewport, target.scissor]) part.set(0, 0, view.width, view.height)
      ;(three as unknown as Borrower).setRenderTargetFramebuffer(target, framebuffer)
      three.setRenderTarget(target)
      three.render(scene, camera)
    },
  })
}

function createRenderer(gl: WebGL2RenderingContext): { three: WebGLRenderer; target: WebGLRenderTarget } {
  const three = new WebGLRenderer({ canvas: gl.canvas, context: gl })
  three.autoClear = false
  three.toneMapping = ACESFilmicToneMapping
  // The picture holds colours as the screen shows them. three.js maps tones for a screen or a headset only.
  const target = Object.assign(new WebGLRenderTarget(1, 1, { colorSpace: SRGBColorSpace }), { isXRRenderTarget: true })
  return { three, target }
}

function follow(
  { origin, rotation, projection, light }: View,
  camera: Camera,
  sun: DirectionalLight,
  sky: HemisphereLight,
): void {
  camera.position.fromArray(origin)
  camera.quaternion.fromArray(rotation)
  camera.projectionMatrix.fromArray(projection)
  camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert()
  sun.position.fromArray(light.direction)
  sun.color.fromArray(light.direct)
  sky.color.fromArray(light.ambient)
  sky.groundColor.fromArray(light.direct).multiplyScalar(0.1)
  // three.js divides diffuse light by pi, and its film curve is a little brighter.
  sun.intensity = sky.intensity = 0.7 * Math.PI
}
