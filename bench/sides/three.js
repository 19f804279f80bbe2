// As three.js's own ocean example is set up, with a terrain of one flat colour in it.
import * as THREE from 'three'
import { Sky } from 'three/addons/objects/Sky.js'
import { Water } from 'three/addons/objects/Water.js'
import { fullMesh, martiniMesh, positionsOf } from '../meshes.js'
import { FIELD_OF_VIEW, HEIGHT, WIDTH } from '../scene.js'
import { waterNormals } from './water-normals.js'

export function create(canvas, samples, heights, kind) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: kind.endsWith('antialiased') })
  Object.assign(renderer, { toneMapping: THREE.ACESFilmicToneMapping, toneMappingExposure: 0.5 })
  const mesh = kind.startsWith('martini') ? martiniMesh(samples, heights) : fullMesh(samples)
  const geometry = new THREE.BufferGeometry()
  geometry.setAttribute('position', new THREE.BufferAttribute(positionsOf(mesh, samples, heights), 3))
  geometry.setIndex(new THREE.BufferAttribute(mesh.indices, 1)).computeVertexNormals()

  const sun = new THREE.DirectionalLight(0xffffff, 4)
  sun.position.set(-0.74, 0.55, 0.38)
  const normals = Object.assign(new THREE.DataTexture(waterNormals(), 256, 256), {
    wrapS: THREE.RepeatWrapping,
    wrapT: THREE.RepeatWrapping,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  })
  const water = new Water(new THREE.PlaneGeometry(1e5, 1e5), {
    waterNormals: normals,
    sunDirection: sun.position,
    waterColor: 0x001e0f,
    distortionScale: 3.7,
  })
  water.rotation.x = -Math.PI / 2
  const sky = new Sky()
  sky.scale.setScalar(1e5)
  sky.material.uniforms.sunPosition.value.copy(sun.position)

  const ground = new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color: 0x5b7a3a }))
  const scene = new THREE.Scene().add(ground, water, sky, sun, new THREE.AmbientLight(0xffffff, 0.6))
  const camera = new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(FIELD_OF_VIEW), WIDTH / HEIGHT, 1, 2e5)
  renderer.info.autoReset = false
  return {
    look({ position, yaw, pitch }) {
      camera.position.set(...position)
      camera.rotation.set(pitch, yaw, 0, 'YXZ')
    },
    draw() {
      renderer.info.reset()
      water.material.uniforms.time.value += 1 / 60
      renderer.render(scene, camera)
    },
    triangles: () => renderer.info.render.triangles,
    settled: () => true,
  }
}
