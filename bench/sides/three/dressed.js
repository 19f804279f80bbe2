// three.js with what Skerry draws, as its users would get that: textured ground, shadows, fog, and water that refracts.
import * as THREE from 'three'
import { Water } from 'three/addons/objects/Water2.js'
import { martiniMesh } from '../../meshes.js'
import { HEIGHT, SIZE, WIDTH } from '../../scene.js'
import { waterNormals } from '../water-normals.js'
import { splatMaterial } from './splat.js'
import { castShadows, createStage, groundGeometry, repeatingTexture } from './stage.js'

const RIPPLES = waterNormals()

export function create(canvas, samples, heights) {
  const stage = createStage(canvas)
  const ground = new THREE.Mesh(groundGeometry(martiniMesh(samples, heights), samples, heights), splatMaterial())
  ground.castShadow = ground.receiveShadow = true
  // Nothing moves, so the shadow map is made once.
  castShadows(stage, 0.6 * SIZE)
  Object.assign(stage.renderer.shadowMap, { autoUpdate: false, needsUpdate: true })
  const water = new Water(new THREE.PlaneGeometry(1e5, 1e5), {
    color: 0x9fd0d8,
    scale: 2000,
    normalMap0: repeatingTexture(RIPPLES, 256),
    normalMap1: repeatingTexture(RIPPLES, 256),
    textureWidth: WIDTH / 2,
    textureHeight: HEIGHT / 2,
  })
  water.rotation.x = -Math.PI / 2
  stage.renderer.toneMappingExposure = 0.9
  stage.scene.add(ground, water).fog = new THREE.FogExp2(0xb8cbe0, 1e-4)
  return stage.side
}
