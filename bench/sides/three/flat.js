// As three.js's own ocean example is set up, with a terrain of one flat colour in it.
import * as THREE from 'three'
import { Water } from 'three/addons/objects/Water.js'
import { fullMesh, martiniMesh } from '../../meshes.js'
import { waterNormals } from '../water-normals.js'
import { createStage, groundGeometry, repeatingTexture, TO_SUN } from './stage.js'

export function create(canvas, samples, heights, kind) {
  const { scene, side } = createStage(canvas)
  const mesh = kind === 'martini' ? martiniMesh(samples, heights) : fullMesh(samples)
  const water = new Water(new THREE.PlaneGeometry(1e5, 1e5), {
    waterNormals: repeatingTexture(waterNormals(), 256),
    sunDirection: TO_SUN,
    waterColor: 0x001e0f,
    distortionScale: 3.7,
  })
  water.rotation.x = -Math.PI / 2
  const material = new THREE.MeshLambertMaterial({ color: 0x5b7a3a })
  scene.add(new THREE.Mesh(groundGeometry(mesh, samples, heights), material), water)
  return {
    ...side,
    draw() {
      water.material.uniforms.time.value += 1 / 60
      side.draw()
    },
  }
}
