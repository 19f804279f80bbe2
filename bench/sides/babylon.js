// Babylon's WaterMaterial and SkyMaterial, with a terrain of one flat colour. The water only reflects, as three.js's does.
import { FreeCamera } from '@babylonjs/core/Cameras/freeCamera.js'
import { Engine } from '@babylonjs/core/Engines/engine.js'
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js'
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js'
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js'
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js'
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js'
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js'
import { Mesh } from '@babylonjs/core/Meshes/mesh.js'
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js'
import { Scene } from '@babylonjs/core/scene.js'
import { SkyMaterial } from '@babylonjs/materials/sky/skyMaterial.js'
import { WaterMaterial } from '@babylonjs/materials/water/waterMaterial.js'
import { fullMesh, positionsOf } from '../meshes.js'
import { FIELD_OF_VIEW } from '../scene.js'
import { waterNormals } from './water-normals.js'

export function create(canvas, samples, heights) {
  const engine = new Engine(canvas, false)
  const scene = new Scene(engine)
  const camera = Object.assign(new FreeCamera('camera', Vector3.Zero(), scene), { fov: FIELD_OF_VIEW, maxZ: 2e5 })
  new HemisphericLight('sun', new Vector3(-0.74, 0.55, -0.38), scene)

  // Babylon is left-handed: its z is our -z.
  const mesh = fullMesh(samples)
  const positions = positionsOf(mesh, samples, heights).map((value, index) => (index % 3 === 2 ? -value : value))
  const indices = mesh.indices
  const normals = new Float32Array(positions.length)
  VertexData.ComputeNormals(positions, indices, normals)
  const ground = new Mesh('ground', scene)
  Object.assign(new VertexData(), { positions, indices, normals }).applyToMesh(ground)
  ground.material = new StandardMaterial('ground', scene)
  ground.material.diffuseColor.set(0.36, 0.48, 0.23)
  ground.material.specularColor.set(0, 0, 0)

  const sky = CreateBox('sky', { size: 1e5 }, scene)
  sky.material = Object.assign(new SkyMaterial('sky', scene), { backFaceCulling: false, inclination: 0.2 })
  const water = CreateGround('water', { width: 1e5, height: 1e5, subdivisions: 16 }, scene)
  water.material = Object.assign(new WaterMaterial('water', scene), { waveHeight: 0, waveLength: 0.002 })
  water.material.bumpTexture = Object.assign(RawTexture.CreateRGBATexture(waterNormals(), 256, 256, scene), {
    wrapU: 1,
    wrapV: 1,
  })
  water.material.reflectionTexture.renderList.push(ground, sky)
  return {
    look({ position: [x, y, z], yaw, pitch }) {
      camera.position.set(x, y, -z)
      camera.rotation.set(-pitch, -yaw, 0)
    },
    draw: () => scene.render(),
    triangles: () => scene.getActiveIndices() / 3,
    settled: () => scene.isReady(),
  }
}
