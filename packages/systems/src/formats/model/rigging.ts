import type { Animation, Node, Root, Skin } from '@gltf-transform/core'
import type { Visibility } from '@gltf-transform/extensions'
import { mat4 } from 'gl-matrix'
import { NODE_SIZE, ROTATION, SCALE, TRANSLATION, type Clip, type Rig, type Track } from '../../meshes/rig.ts'
import { floats } from './accessors.ts'

const PATHS = { translation: [TRANSLATION, 3], rotation: [ROTATION, 4], scale: [SCALE, 3] }
/** A vertex names its bones in 16 bits. */
const MOST_BONES = 65_535

/** Builds a Rig from a document's nodes, skins and animations. */
export class Rigging {
  readonly rig: Rig
  readonly clips: Clip[]
  /** Those that are drawn: the default scene's, less what KHR_node_visibility hides. */
  readonly shown: Node[]
  readonly #indices: Map<Node, number>
  readonly #firstMorphs = new Map<Node, number>()
  readonly #firstBones = new Map<Node | Skin, number>()

  constructor(root: Root) {
    const roots = root.listNodes().filter((node) => !node.getParentNode())
    const scene = root.getDefaultScene() ?? root.listScenes().at(0)
    const inScene = descendants(scene?.listChildren().filter((node) => !node.getParentNode()) ?? roots)
    this.shown = withoutHidden(inScene)
    const nodes = [...new Set([...inScene, ...descendants(roots)])]
    this.#indices = new Map(nodes.map((node, index) => [node, index]))
    const rest = nodes.flatMap((node) => [...node.getTranslation(), ...node.getRotation(), ...node.getScale()])
    const morphNodes: number[] = []
    for (const [index, node] of nodes.entries()) {
      const weights = node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? [])
      this.#firstMorphs.set(node, morphNodes.length)
      for (let target = 0; target < targetsOf(node); target++) {
        morphNodes.push(index)
        rest.push(weights[target] ?? 0)
      }
    }
    const animations = root.listAnimations()
    const tracks = animations.map((animation) => this.#tracksOf(animation))
    this.clips = animations.map((animation, index) => ({
      name: animation.getName() || `Clip ${index}`,
      duration: tracks[index].reduce((last, { times }) => Math.max(last, times.at(-1)!), 0),
    }))
    this.rig = {
      names: nodes.map((node) => node.getName()),
      parents: Int32Array.from(nodes, (node) => this.#indices.get(node.getParentNode()!) ?? -1),
      rest: Float32Array.from(rest),
      morphNodes: Int32Array.from(morphNodes),
      bones: [],
      tracks,
    }
  }

  indexOf(node: Node): number {
    return this.#indices.get(node)!
  }

  firstMorphOf(node: Node): number {
    return this.#firstMorphs.get(node)!
  }

  /** The bone that a node's rigid mesh hangs on. */
  boneOf(node: Node): number {
    return this.#addBones(node, [node])
  }

  /** The bone of a skin's first joint. The others follow it. */
  firstBoneOf(skin: Skin): number {
    const matrices = skin.getInverseBindMatrices()
    return this.#addBones(skin, skin.listJoints(), matrices ? floats(matrices) : undefined)
  }

  #addBones(owner: Node | Skin, nodes: Node[], inverseBinds?: Float32Array): number {
    const { bones } = this.rig
    if (this.#firstBones.has(owner)) return this.#firstBones.get(owner)!
    this.#firstBones.set(owner, bones.length)
    if (bones.length + nodes.length > MOST_BONES)
      throw new Error(`it has more than ${MOST_BONES} bones, which is the limit.`)
    for (const [at, node] of nodes.entries()) {
      const inverseBind = inverseBinds?.slice(16 * at, 16 * at + 16) ?? (mat4.create() as Float32Array)
      if (inverseBind.length < 16) throw new Error('a skin of it has more joints than matrices.')
      bones.push({ node: this.#indices.get(node)!, inverseBind })
    }
    return this.#firstBones.get(owner)!
  }

  #tracksOf(animation: Animation): Track[] {
    return animation.listChannels().flatMap((channel) => {
      const node = channel.getTargetNode()
      const path = channel.getTargetPath()
      const sampler = channel.getSampler()
      if (!node || !path || !sampler?.getInput()?.getCount() || (path !== 'weights' && !(path in PATHS))) return []
      const [offset, size] =
        path === 'weights'
          ? [this.#indices.size * NODE_SIZE + this.firstMorphOf(node), targetsOf(node)]
          : [this.#indices.get(node)! * NODE_SIZE + PATHS[path][0], PATHS[path][1]]
      const times = floats(sampler.getInput()!)
      const values = floats(sampler.getOutput()!)
      const interpolation = sampler.getInterpolation()
      const perKey = size * (interpolation === 'CUBICSPLINE' ? 3 : 1)
      if (values.length < times.length * perKey || !times.every(Number.isFinite))
        throw new Error(`its clip "${animation.getName()}" has damaged keys.`)
      return { offset, size, isRotation: path === 'rotation', interpolation, times, values }
    })
  }
}

/** Parents first, in the file's order, and without recursion, which a long chain would overflow. */
function descendants(roots: Node[]): Node[] {
  const found: Node[] = []
  const waiting = roots.toReversed()
  while (waiting.length > 0) {
    const node = waiting.pop()!
    found.push(node)
    for (const child of node.listChildren().reverse()) waiting.push(child)
  }
  return found
}

/** Of nodes that come after their parents. */
function withoutHidden(nodes: Node[]): Node[] {
  const hidden = new Set<Node | null>()
  for (const node of nodes) {
    const isVisible = node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() ?? true
    if (!isVisible || hidden.has(node.getParentNode())) hidden.add(node)
  }
  return nodes.filter((node) => !hidden.has(node))
}

function targetsOf(node: Node): number {
  const primitives = node.getMesh()?.listPrimitives() ?? []
  return Math.max(0, ...primitives.map((primitive) => primitive.listTargets().length))
}
