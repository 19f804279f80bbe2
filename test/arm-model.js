// A small skinned glTF model for tests: a red post 2 m tall, with an elbow halfway up and a hand at the top.
import { Document, WebIO } from '@gltf-transform/core'
import { boxModel, joinModels } from 'skerry/systems'

const QUARTER = [0, 0, -Math.SQRT1_2, Math.SQRT1_2]

/** Each clip lasts a second. `Bend` lays the top half along +x, `Slide` goes 20 m along +x, and `Swell` doubles its depth. */
export function armDocument() {
  const gltf = new Document()
  const buffer = gltf.createBuffer()
  const accessor = (array, type) => gltf.createAccessor().setArray(array).setType(type).setBuffer(buffer)
  const [{ positions, normals, indices }] = joinModels(
    ...[0.5, 1.5].map((y) => [boxModel(0.2, 1, 0.2), { position: [0, y, 0] }]),
  ).parts
  const slots = { length: (4 * positions.length) / 3 }
  const swelling = positions.map((value, at) => (at % 3 === 2 ? value : 0))
  const primitive = gltf
    .createPrimitive()
    .setIndices(accessor(indices, 'SCALAR'))
    .setAttribute('POSITION', accessor(positions, 'VEC3'))
    .setAttribute('NORMAL', accessor(normals, 'VEC3'))
    .setAttribute(
      'JOINTS_0',
      accessor(
        Uint8Array.from(slots, (_, at) => at % 4 === 0 && at >= slots.length / 2),
        'VEC4',
      ),
    )
    .setAttribute(
      'WEIGHTS_0',
      accessor(
        Float32Array.from(slots, (_, at) => at % 4 === 0),
        'VEC4',
      ),
    )
    .addTarget(gltf.createPrimitiveTarget().setAttribute('POSITION', accessor(swelling, 'VEC3')))
    .setMaterial(gltf.createMaterial('paint').setBaseColorFactor([1, 0, 0, 1]).setMetallicFactor(0))

  const hand = gltf.createNode('hand.R').setTranslation([0, 1, 0])
  const elbow = gltf.createNode('elbow').setTranslation([0, 1, 0]).addChild(hand)
  const root = gltf.createNode('root').addChild(elbow)
  const binds = Float32Array.from([0, -1].flatMap((y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1]))
  const skin = gltf.createSkin().addJoint(root).addJoint(elbow).setInverseBindMatrices(accessor(binds, 'MAT4'))
  const body = gltf.createNode('body').setMesh(gltf.createMesh().addPrimitive(primitive)).setSkin(skin)
  gltf.createScene().addChild(root).addChild(body)

  const addClip = (name, node, path, type, values, interpolation = 'LINEAR') => {
    const sampler = gltf.createAnimationSampler().setInterpolation(interpolation)
    sampler.setInput(accessor(Float32Array.of(0, 1), 'SCALAR')).setOutput(accessor(Float32Array.from(values), type))
    const channel = gltf.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler)
    gltf.createAnimation(name).addSampler(sampler).addChannel(channel)
  }
  addClip('Bend', elbow, 'rotation', 'VEC4', [0, 0, 0, 1, ...QUARTER])
  addClip('Slide', root, 'translation', 'VEC3', [0, 0, 0, 20, 0, 0])
  addClip('Swell', body, 'weights', 'SCALAR', [0, 1])
  addClip('Step', root, 'translation', 'VEC3', [0, 3, 0, 0, 5, 0], 'STEP')
  addClip('Ease', root, 'translation', 'VEC3', Object.assign(new Array(18).fill(0), { 12: 32 }), 'CUBICSPLINE')
  return gltf
}

export const armBytes = (gltf = armDocument()) => new WebIO().writeBinary(gltf)
