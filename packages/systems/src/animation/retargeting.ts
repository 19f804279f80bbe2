// Turns one rig's tracks into another's.
import { mat4, quat, vec3 } from 'gl-matrix'
import type { Model } from '../meshes/model.ts'
import { NODE_SIZE, ROTATION, TRANSLATION, type Rig, type Track } from '../meshes/rig.ts'
import { matchNodes } from './match-nodes.ts'
import { poseNodes } from './pose.ts'

export function nodeOfTrack({ parents, morphNodes }: Rig, { offset }: Track): number {
  const morph = offset - parents.length * NODE_SIZE
  return morph < 0 ? Math.floor(offset / NODE_SIZE) : morphNodes[morph]
}

/** A change to each key of a track. A cubic key's tangents get all of it but for its constant part. */
type Change = (value: Float32Array, isTangent: boolean) => void

export class Retargeting {
  readonly matches: number[]
  readonly #from: Rig
  readonly #to: Rig
  /** Each node's matrix at rest, in its model's axes. */
  readonly #fromRest: mat4[]
  readonly #toRest: mat4[]
  readonly #animated: Set<number>
  /** How many times as large the borrower is. */
  readonly #growth: number

  constructor(lender: Model, borrower: Model) {
    const restOf = (model: Model): mat4[] => poseNodes(model, []).nodes.map(({ matrix }) => matrix.slice())
    this.#from = lender.rig!
    this.#to = borrower.rig!
    this.#fromRest = restOf(lender)
    this.#toRest = restOf(borrower)
    this.matches = matchNodes(this.#from.names, this.#to.names)
    const animated = this.#from.tracks.flat().map((track) => nodeOfTrack(this.#from, track))
    this.#animated = new Set(animated.filter((node) => this.matches[node] >= 0))
    this.#growth = this.#measureGrowth()
  }

  convert(track: Track): Track | undefined {
    const node = nodeOfTrack(this.#from, track)
    const twin = this.matches[node]
    if (twin < 0) return undefined
    if (track.offset >= this.#from.parents.length * NODE_SIZE) return this.#convertMorphs(track, twin)
    const property = track.offset % NODE_SIZE
    const change = this.#changeFor(node, twin, property)
    const values = track.values.slice()
    for (let key = 0; (key + 1) * track.size <= values.length; key++)
      change(values.subarray(key * track.size), track.interpolation === 'CUBICSPLINE' && key % 3 !== 1)
    return { ...track, offset: twin * NODE_SIZE + property, values }
  }

  #convertMorphs(track: Track, twin: number): Track | undefined {
    const { morphNodes, parents } = this.#to
    if (morphNodes.filter((node) => node === twin).length !== track.size) return undefined
    return { ...track, offset: parents.length * NODE_SIZE + morphNodes.indexOf(twin) }
  }

  #changeFor(node: number, twin: number, property: number): Change {
    const fromRest = this.#from.rest.subarray(node * NODE_SIZE + property)
    const toRest = this.#to.rest.subarray(twin * NODE_SIZE + property)
    const fromParent = this.#fromRest[this.#from.parents[node]] ?? IDENTITY
    const toParent = this.#toRest[this.#to.parents[twin]] ?? IDENTITY
    const isTop = this.#isTop(node)
    // Above the top bone, the two files may differ in which way is up.
    const turn = isTop ? quat.multiply([0, 0, 0, 1], inverseRotationOf(toParent), rotationOf(fromParent)) : undefined
    if (property === ROTATION) return (value) => void (turn && quat.multiply(value, turn, value))
    if (property !== TRANSLATION) {
      const factors = [0, 1, 2].map((axis) => (fromRest[axis] === 0 ? 1 : toRest[axis] / fromRest[axis]))
      return (value) => void vec3.multiply(value, value, factors)
    }
    const units = (this.#growth * scaleOf(fromParent)) / scaleOf(toParent)
    return (value, isTangent) => {
      // Lower bones keep the borrower's own lengths.
      if (!turn && !isTangent) vec3.subtract(value, value, fromRest)
      vec3.scale(value, value, units)
      if (turn) vec3.transformQuat(value, value, turn)
      else if (!isTangent) vec3.add(value, value, toRest)
    }
  }

  /** Whether no clip moves anything above it. */
  #isTop(node: number): boolean {
    const { parents } = this.#from
    for (let above = parents[node]; above >= 0; above = parents[above]) if (this.#animated.has(above)) return false
    return true
  }

  /** The median over the bones that both have, which does not depend on the pose that either rests in. */
  #measureGrowth(): number {
    const lengthOf = ({ parents }: Rig, rest: mat4[], node: number): number =>
      vec3.distance(translationOf(rest[node]), translationOf(rest[parents[node]] ?? IDENTITY))
    const ratios = this.matches
      .map((twin, node) =>
        twin < 0 ? NaN : lengthOf(this.#to, this.#toRest, twin) / lengthOf(this.#from, this.#fromRest, node),
      )
      .filter((ratio) => ratio > 0 && ratio < Infinity)
      .sort((a, b) => a - b)
    return ratios[ratios.length >> 1] ?? 1
  }
}

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
const translationOf = (matrix: mat4): vec3 => mat4.getTranslation([0, 0, 0], matrix)
const scaleOf = (matrix: mat4): number => mat4.getScaling([0, 0, 0], matrix)[1] || 1
const rotationOf = (matrix: mat4): quat => mat4.getRotation([0, 0, 0, 1], matrix)
const inverseRotationOf = (matrix: mat4): quat => quat.conjugate([0, 0, 0, 1], rotationOf(matrix))
