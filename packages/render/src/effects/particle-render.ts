import { vec3 } from 'gl-matrix'
import { defineResource, drawnTransform, mix, smoothstep, Transform, type World } from 'skerry/core'
import { Emitter } from 'skerry/systems'
import { createGeometry, gridVertices, setInstances, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { drawGeometry, oncePerFrame, type FrameState } from '../scene/frame.ts'
import { prepareProgram, sceneSources } from '../scene/program.ts'
import { defineDrawing } from '../scene/render-system.ts'
import fragment from './particle.frag.glsl?raw'
import vertex from './particle.vert.glsl?raw'
import { Particles, positionAt } from './particles.ts'

export const PARTICLE_SHADER = sceneSources(vertex, fragment)

/** The vec4s of an instance, as particle.vert.glsl has them. */
const VECTORS = 3
/** An emitter whose particles would look smaller than this many radians throws none. */
const LEAST_ANGLE = 1 / 2500
/** The shares of its life in which a particle fades in, and after which it fades out. */
const [FADED_IN, FADING_OUT] = [0.12, 0.4]

const AllParticles = defineResource('AllParticles', () => new Particles(), { transient: true })

/** Draws the particles of every Emitter, from far to near, in one draw. */
export const ParticleRenderSystem = defineDrawing('ParticleRenderSystem', (context) => {
  const { world, gl, view, keep } = context
  const floats = particleFloats(world)
  const use = floats.length > 0 && view.kind !== 'refraction' && prepareProgram(context, PARTICLE_SHADER, {})
  if (!use) return undefined
  const quad = keep(createQuad, view.name)
  setInstances(gl, quad, floats)
  return {
    transparent() {
      gl.disable(gl.CULL_FACE)
      // Colours come multiplied by their cover, so one blend serves smoke that hides and flames that add.
      gl.blendFuncSeparate(gl.ONE, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
      use()
      drawGeometry(context, quad, floats.length / (4 * VECTORS))
    },
  }
})

function createQuad(gl: Gl, _view: string): Geometry {
  return createGeometry(gl, gridVertices(1, 1), VECTORS)
}

const particleFloats = oncePerFrame('ParticleFloats', (world: World, { lens, time }: FrameState) => {
  const particles = world.resource(AllParticles)
  const origin = lens.pose.position
  particles.advance(time)
  for (const entity of world.query(Emitter, Transform)) {
    const [pose, settings] = [drawnTransform(world, entity), world.get(entity, Emitter)]
    const angle = (Math.max(...settings.size) * pose.scale) / vec3.distance(pose.position, origin)
    if (angle > LEAST_ANGLE) particles.emit(entity, pose, settings)
  }
  const placed = particles.all.map((particle) => {
    const position = positionAt(particle, time - particle.born)
    return { particle, position, distance: vec3.squaredLength(vec3.subtract(position, position, origin)) }
  })
  const floats = new Float32Array(placed.length * 4 * VECTORS)
  for (const [index, { particle, position }] of placed.sort((a, b) => b.distance - a.distance).entries()) {
    const { size, colour, endColour, opacity, glow } = particle.settings
    const share = (time - particle.born) / particle.life
    const at = index * 4 * VECTORS
    for (let axis = 0; axis < 3; axis++) {
      floats[at + axis] = position[axis]
      floats[at + 4 + axis] = mix(colour[axis], endColour[axis], share)
    }
    floats[at + 3] = mix(size[0], size[1], share) * particle.scale
    floats[at + 7] = opacity * smoothstep(0, FADED_IN, share) * smoothstep(1, FADING_OUT, share)
    floats[at + 8] = glow
    floats[at + 9] = particle.luck
    floats[at + 10] = share
  }
  return floats
})
