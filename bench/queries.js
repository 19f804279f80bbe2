// Work that needs no screen, beside its peers in Node.
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js'
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js'
import { Scene } from '@babylonjs/core/scene.js'
import { drawnGroundOf } from '@skerry/systems/internal'
import { createApp, createRandom } from 'skerry/core'
import { beginStroke, groundHeight, groundRange, raycastGround, Terrain, terrain } from 'skerry/systems'
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three'
import { MeshBVH } from 'three-mesh-bvh'
import { TileCache } from '../packages/render/src/terrain/tiles/tile-cache.ts'
import { fullMesh, positionsOf } from './meshes.js'
import { compare, race } from './report.js'
import { fieldOf, islandHeights, SIZE } from './scene.js'

const random = createRandom(3)
const anywhere = () => random.range(-0.49, 0.49) * SIZE

function worldOf(samples, heights) {
  const source = fieldOf(samples, heights)
  return createApp([terrain({ source })]).world
}

function expectAlike(name, [a, b], share) {
  if (!(Math.abs(a - b) <= share * Math.abs(a))) throw new Error(`The two sides' ${name} differ: ${a} and ${b}.`)
}

export function rays() {
  const heights = islandHeights(2049)
  const rays = Array.from({ length: 10_000 }, () => {
    const origin = new Vector3(anywhere(), random.range(350, 900), anywhere())
    return new Ray(origin, new Vector3(anywhere(), 0, anywhere()).sub(origin).normalize())
  })
  const mesh = fullMesh(2049)
  const positions = new BufferAttribute(positionsOf(mesh, 2049, heights), 3)
  const distances = []
  const total = (cast) => rays.reduce((sum, ray) => sum + (cast(ray)?.distance ?? 0), 0)
  const peer = () => {
    const geometry = new BufferGeometry().setAttribute('position', positions)
    const tree = new MeshBVH(geometry.setIndex(new BufferAttribute(mesh.indices.slice(), 1)))
    distances[0] = total((ray) => tree.raycastFirst(ray, DoubleSide))
  }
  const ours = () => {
    const world = worldOf(2049, heights)
    distances[1] = total(({ origin, direction }) => raycastGround(world, origin.toArray(), direction.toArray()))
  }
  compare('10,000 rays at 2049x2049, with building', ['three-mesh-bvh', 'Skerry'], race([peer, ours], 3))
  expectAlike('distances', distances, 1e-5)
}

export function heights() {
  const heights = islandHeights(1025)
  const world = worldOf(1025, heights)
  const ground = CreateGround(
    'ground',
    { width: SIZE, height: SIZE, subdivisions: 1024, updatable: true },
    new Scene(new NullEngine()),
  )
  const positions = ground.getVerticesData('position')
  for (const [index, height] of heights.entries()) positions[3 * index + 1] = height
  ground.updateVerticesData('position', positions)
  const places = Float64Array.from({ length: 2e6 }, anywhere)
  const sums = [0, 0]
  const peer = () => {
    for (let at = 0; at < places.length; at += 2) sums[0] += ground.getHeightAtCoordinates(places[at], -places[at + 1])
  }
  const ours = () => {
    for (let at = 0; at < places.length; at += 2) sums[1] += groundHeight(world, places[at], places[at + 1])
  }
  compare('A million heights at 1025x1025', ['Babylon.js', 'Skerry'], race([peer, ours]))
  expectAlike('heights', sums, 1e-3)
}

export function dabs() {
  for (const tool of ['raise', 'smooth', 'paint']) {
    const jobs = [
      [4097, 0],
      [4097, 16],
      [513, 16],
    ].map(([samples, tiles]) => {
      const world = worldOf(samples, islandHeights(samples))
      const spacing = SIZE / (samples - 1)
      const cache = new TileCache(drawnGroundOf(world), Terrain.defaults)
      const middle = (samples - 1) / 2
      for (let tile = 0; tile < tiles; tile++)
        cache.find(0, middle + 128 * ((tile % 4) - 2), middle + 128 * ((tile >> 2) - 2), 0)
      return () => {
        for (let dab = 0; dab < 100; dab++) {
          const stroke = beginStroke(world, { tool, radius: 64 * spacing })
          stroke.apply(random.range(-150, 150) * spacing, random.range(-150, 150) * spacing, 1 / 60)
          stroke.end()
          groundRange(world)
          cache.update(1 / 60)
        }
      }
    })
    const times = race(jobs).map((rounds) => rounds.map((time) => time / 100))
    compare(
      `One ${tool} dab 128 samples wide`,
      ['4097x4097, headless', '4097x4097, with its tiles', '513x513, with its tiles'],
      times,
    )
  }
}
