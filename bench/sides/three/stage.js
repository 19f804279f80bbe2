// What all of three.js's sides share, as its own examples set it up: a renderer, a camera, a sky and a sun.
import * as THREE from 'three'
import { Sky } from 'three/addons/objects/Sky.js'
import { positionsOf } from '../../meshes.js'
import { FIELD_OF_VIEW, HEIGHT, WIDTH } from '../../scene.js'

export const TO_SUN = new THREE.Vector3(-0.74, 0.55, 0.38)

export function createStage(canvas, { near = 1 } = {}) {
  const renderer = new THREE.WebGLRenderer({ canvas })
  Object.assign(renderer, { toneMapping: THREE.ACESFilmicToneMapping, toneMappingExposure: 0.5 })
  renderer.info.autoReset = false
  const sun = new THREE.DirectionalLight(0xffffff, 4)
  sun.position.copy(TO_SUN)
  const sky = new Sky()
  sky.scale.setScalar(1e5)
  sky.material.uniforms.sunPosition.value.copy(TO_SUN)
  const scene = new THREE.Scene().add(sky, sun, sun.target, new THREE.AmbientLight(0xffffff, 0.6))
  const camera = new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(FIELD_OF_VIEW), WIDTH / HEIGHT, near, 2e5)
  const side = {
    look({ position, yaw, pitch }) {
      camera.position.set(...position)
      camera.rotation.set(pitch, yaw, 0, 'YXZ')
    },
    draw() {
      renderer.info.reset()
      renderer.render(scene, camera)
    },
    triangles: () => renderer.info.render.triangles,
    settled: () => true,
  }
  return { renderer, scene, camera, sun, side }
}

export function groundGeometry(mesh, samples, heights, size) {
  const geometry = new THREE.BufferGeometry()
  geometry.setAttribute('position', new THREE.BufferAttribute(positionsOf(mesh, samples, heights, size), 3))
  geometry.setIndex(new THREE.BufferAttribute(mesh.indices, 1)).computeVertexNormals()
  return geometry
}

export function repeatingTexture(rgba, width, height = width) {
  return Object.assign(new THREE.DataTexture(rgba, width, height), {
    wrapS: THREE.RepeatWrapping,
    wrapT: THREE.RepeatWrapping,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  })
}

/** Has the sun cast shadows over a square of this many metres each way, with one map of 2,048 texels. */
export function castShadows({ renderer, sun }, reach) {
  renderer.shadowMap.enabled = sun.castShadow = true
  sun.position.copy(TO_SUN).multiplyScalar(2 * reach)
  sun.shadow.mapSize.set(2048, 2048)
  sun.shadow.normalBias = reach / 500
  Object.assign(sun.shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach, far: 4 * reach })
}
