// The wood in three.js: an InstancedMesh for each shape in each square of ground, under an LOD, and one shadow map.
import { createApp, createRandom } from 'skerry/core'
import { Scatter, scatteredIn, scatterShapes, toRgba } from 'skerry/systems'
import * as THREE from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { clone } from 'three/addons/utils/SkeletonUtils.js'
import { martiniMesh } from '../../meshes.js'
import { CHARACTER_SCALE, CHARACTERS, WOOD_SIZE, woodHeightAt, woodPlugins } from '../../wood.js'
import { splatMaterial } from './splat.js'
import { castShadows, createStage, groundGeometry, repeatingTexture, TO_SUN } from './stage.js'

/** Metres along a square, and from its middle at which each level of detail begins. These are about Skerry's. */
const SQUARE = 40
const LEVELS = [0, 30, 70]
/** Metres along the side of a square of grass. */
const TURF = 4
/** Metres from the eye at which grass thins out, and at which it ends. */
const THINS_AT = 5
const GRASS_ENDS = 36
/** In a square of grass. Skerry has 2,000 in the open, and few under trees. */
const BLADES = 500
const SHADOW_REACH = 90

export async function create(canvas, samples, heights, character) {
  const stage = createStage(canvas, { near: 0.1 })
  const { scene, camera, sun, side } = stage
  castShadows(stage, SHADOW_REACH)
  const geometry = groundGeometry(martiniMesh(samples, heights, 0.1), samples, heights, WOOD_SIZE)
  const ground = Object.assign(new THREE.Mesh(geometry, splatMaterial()), { receiveShadow: true })
  const grass = new THREE.Group()
  const { figures, mixers } = await characters(character)
  scene.add(ground, grass, ...trees(heights), ...figures).fog = new THREE.FogExp2(0xb8cbe0, 1e-4)
  scene.add(new THREE.HemisphereLight(0xcfe0ff, 0x809060, 5))
  stage.renderer.toneMappingExposure = 0.9
  const sownAt = new THREE.Vector3(Infinity)
  return {
    ...side,
    look(pose) {
      side.look(pose)
      camera.getWorldDirection(sun.target.position).multiplyScalar(0.6 * SHADOW_REACH)
      sun.position.copy(sun.target.position.add(camera.position)).addScaledVector(TO_SUN, 2 * SHADOW_REACH)
      if (camera.position.distanceTo(sownAt) < TURF) return
      sownAt.copy(camera.position)
      grass.clear().add(...grassRound(pose.position))
    },
    draw() {
      for (const mixer of mixers) mixer.update(1 / 60)
      side.draw()
    },
  }
}

function instanced(geometry, material, things, [x, y, z]) {
  const mesh = new THREE.InstancedMesh(geometry, material, things.length)
  const dummy = new THREE.Object3D()
  for (const [index, { position, yaw, scale }] of things.entries()) {
    dummy.position.set(position[0] - x, position[1] - y, position[2] - z)
    dummy.rotation.y = yaw
    dummy.scale.setScalar(scale)
    dummy.updateMatrix()
    mesh.setMatrixAt(index, dummy.matrix)
  }
  return Object.assign(mesh, { receiveShadow: true })
}

function geometryOf({ positions, normals, colours, uvs, indices }) {
  return new THREE.BufferGeometry()
    .setAttribute('position', new THREE.BufferAttribute(positions, 3))
    .setAttribute('normal', new THREE.BufferAttribute(normals, 3))
    .setAttribute('color', new THREE.BufferAttribute(colours, 3))
    .setAttribute('uv', new THREE.BufferAttribute(uvs, 2))
    .setIndex(new THREE.BufferAttribute(indices, 1))
}

function shapeOf(models) {
  const { texture } = models[0].parts[0]
  const map = repeatingTexture(toRgba(texture), texture.width, texture.height)
  map.colorSpace = THREE.SRGBColorSpace
  const material = new THREE.MeshLambertMaterial({ map, vertexColors: true, alphaTest: 0.4, side: THREE.DoubleSide })
  return { material, geometries: models.map(({ parts }) => geometryOf(parts[0])) }
}

function* trees(heights) {
  const { world } = createApp(woodPlugins(heights))
  const scatter = world.single(Scatter)
  const shapes = scatterShapes(world, scatter).map(shapeOf)
  for (let z = -WOOD_SIZE / 2; z < WOOD_SIZE / 2; z += SQUARE)
    for (let x = -WOOD_SIZE / 2; x < WOOD_SIZE / 2; x += SQUARE) {
      const things = scatteredIn(world, scatter, [x, z], [x + SQUARE, z + SQUARE])
      const middle = [x + SQUARE / 2, woodHeightAt(x + SQUARE / 2, z + SQUARE / 2), z + SQUARE / 2]
      const square = new THREE.LOD()
      for (const [level, distance] of LEVELS.entries()) {
        const group = new THREE.Group()
        for (const [shape, { material, geometries }] of shapes.entries()) {
          const own = things.filter(({ variant = -1 }) => variant + 1 === shape)
          if (own.length > 0)
            group.add(Object.assign(instanced(geometries[level], material, own, middle), { castShadow: true }))
        }
        square.addLevel(group, distance)
      }
      square.position.set(...middle)
      square.updateMatrixWorld()
      square.traverse((node) => (node.matrixAutoUpdate = false))
      yield square
    }
}

const BLADE = new THREE.BufferGeometry()
  .setFromPoints(
    [
      [-0.014, 0, 0],
      [0.014, 0, 0],
      [-0.012, 0.18, 0.05],
      [0.012, 0.18, 0.05],
      [0, 0.31, 0.15],
    ].map((point) => new THREE.Vector3(...point)),
  )
  .setIndex([0, 1, 3, 0, 3, 2, 2, 3, 4])
BLADE.computeVertexNormals()
const BLADE_MATERIAL = new THREE.MeshLambertMaterial({ color: 0x5b7a3a, side: THREE.DoubleSide })

function* grassRound([eyeX, , eyeZ]) {
  const random = createRandom(5)
  for (let z = eyeZ - GRASS_ENDS; z < eyeZ + GRASS_ENDS; z += TURF)
    for (let x = eyeX - GRASS_ENDS; x < eyeX + GRASS_ENDS; x += TURF) {
      const distance = Math.hypot(x + TURF / 2 - eyeX, z + TURF / 2 - eyeZ)
      if (distance > GRASS_ENDS) continue
      const blades = Array.from({ length: BLADES * Math.min(1, (THINS_AT / distance) ** 2) }, () => {
        const east = x + random.range(0, TURF)
        const south = z + random.range(0, TURF)
        return { position: [east, woodHeightAt(east, south), south], yaw: random.range(0, 7), scale: 1 }
      })
      yield instanced(BLADE, BLADE_MATERIAL, blades, [0, 0, 0])
    }
}

async function characters(bytes) {
  const { scene: model, animations } = await new GLTFLoader().parseAsync(Uint8Array.from(bytes).buffer, '')
  model.traverse((node) => (node.castShadow = node.receiveShadow = true))
  const figures = CHARACTERS.map(() => clone(model))
  const mixers = CHARACTERS.map(({ position, yaw, time }, index) => {
    const figure = figures[index]
    figure.position.set(...position)
    figure.rotation.y = yaw
    figure.scale.setScalar(CHARACTER_SCALE)
    const mixer = new THREE.AnimationMixer(figure)
    mixer.clipAction(animations.find(({ name }) => name === 'Walk')).play()
    return mixer.update(time)
  })
  return { figures, mixers }
}
