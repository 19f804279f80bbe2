import { mat3, vec3 } from 'gl-matrix'
import { Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { boundsOf } from '../solids/bulk.ts'
import { hullOf } from '../solids/convex-hull.ts'
import type { Solid } from '../solids/solid.ts'
import type { Triangle } from '../solids/triangles.ts'
import { shapesOf } from './body-parts.ts'
import { RigidBody } from './rigid-body.ts'

/** How a volume is spread, in a shape's own axes. */
export interface Volume {
  /** Cubic metres. */
  size: number
  centroid: Vector3
  /** The mean of each product of two coordinates, from the centroid: a 3x3 matrix, in square metres. */
  covariance: number[]
  /** Metres from its middle to its surface along each axis. */
  reach: Vector3
}

/** How a body's mass is spread, in its own axes. */
export interface MassProperties {
  /** Kilograms. */
  mass: number
  centre: Vector3
  /** A 3x3 matrix, in kilogram square metres. */
  inertia: number[]
  /** For each of its shapes. */
  volumes: Volume[]
}

export function massPropertiesOf(world: World, body: Entity, shapes = shapesOf(world, body)): MassProperties {
  const { density, mass: given, centreOfMass } = world.get(body, RigidBody)
  const volumes = shapes.map(volumeOf)
  const total = volumes.reduce((sum, { size }) => sum + size, 0)
  const mass = given > 0 ? given : density * total
  if (!(mass > 0 && total > 0))
    throw new Error(
      `A body has no mass: RigidBody.density of entity ${body}, and the size of its Collider, must be above 0.`,
    )
  const centroids = shapes.map(({ axes, centre }, at) =>
    vec3.add([0, 0, 0], vec3.transformMat3([0, 0, 0], volumes[at].centroid, axes), centre),
  )
  const centre: Vector3 = [0, 0, 0]
  for (const [at, { size }] of volumes.entries()) vec3.scaleAndAdd(centre, centre, centroids[at], size / total)
  const covariance = Array(9).fill(0)
  for (const [at, { size, covariance: own }] of volumes.entries()) {
    mat3.multiplyScalarAndAdd(covariance, covariance, turnedTensor(own, shapes[at].axes), size / total)
    addOuterProduct(covariance, vec3.subtract([0, 0, 0], centroids[at], centre), size / total)
  }
  const trace = covariance[0] + covariance[4] + covariance[8]
  const inertia = covariance.map((value, at) => mass * ((at % 4 === 0 ? trace : 0) - value))
  if (centreOfMass) vec3.scale(centre, centreOfMass, world.get(body, Transform).scale)
  return { mass, centre, inertia, volumes }
}

/** A 3x3 tensor that is given in some axes, in those that they are given in. */
export function turnedTensor(tensor: number[], axes: number[]): number[] {
  const turned = mat3.multiply(Array(9).fill(0), axes, tensor)
  return mat3.multiply(turned, turned, mat3.transpose(Array(9).fill(0), axes)) as number[]
}

function addOuterProduct(tensor: number[], vector: ArrayLike<number>, factor: number): void {
  for (let at = 0; at < 9; at++) tensor[at] += factor * vector[at % 3] * vector[Math.floor(at / 3)]
}

function volumeOf(shape: Solid): Volume {
  if (shape.model) return hullVolume(shape)
  const [x, y, z] = shape.half
  const { radius } = shape
  const reach: Vector3 = [x + radius, y + radius, z + radius]
  if (radius === 0) return symmetric(8 * x * y * z, [(x * x) / 3, (y * y) / 3, (z * z) / 3], reach)
  // A tube, and a ball in two halves, whose centroids are 3/8 of the radius beyond the tube's ends.
  const square = radius * radius
  const tube = y / (y + (2 / 3) * radius)
  const across = (tube * square) / 4 + ((1 - tube) * square) / 5
  const along = (tube * y * y) / 3 + (1 - tube) * (square / 5 + y * y + 0.75 * y * radius)
  return symmetric(Math.PI * square * (2 * y + (4 / 3) * radius), [across, along, across], reach)
}

function symmetric(size: number, [x, y, z]: Vector3, reach: Vector3): Volume {
  return { size, centroid: [0, 0, 0], covariance: [x, 0, 0, 0, y, 0, 0, 0, z], reach }
}

/** The sum of a tetrahedron from the origin to each face, after Blow and Binstock, "How to find the inertia tensor" (2004). */
function hullVolume({ model, scale }: Solid): Volume {
  const scaled = (point: Vector3): Vector3 => vec3.multiply([0, 0, 0], point, scale) as Vector3
  const { faces, points } = hullOf(model!)
  const centroid: Vector3 = [0, 0, 0]
  const covariance = Array(9).fill(0)
  let size = 0
  for (const face of faces) {
    const [a, b, c] = face.map(scaled) as Triangle
    const volume = vec3.dot(a, vec3.cross([0, 0, 0], b, c)) / 6
    const sum = vec3.add([0, 0, 0], vec3.add([0, 0, 0], a, b), c)
    size += volume
    vec3.scaleAndAdd(centroid, centroid, sum, volume / 4)
    for (const vector of [a, b, c, sum]) addOuterProduct(covariance, vector, volume / 20)
  }
  vec3.scale(centroid, centroid, 1 / size)
  mat3.multiplyScalar(covariance, covariance, 1 / size)
  addOuterProduct(covariance, centroid, -1)
  const [low, high] = boundsOf(points.map(scaled))
  const reach = low.map((least, axis) => (high[axis] - least) / 2) as Vector3
  return { size: Math.abs(size), centroid, covariance, reach }
}
