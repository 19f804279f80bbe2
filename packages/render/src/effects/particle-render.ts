import { vec3 } from 'gl-matrix'
import { defineResource, drawnTransform, mix, smoothstep, Transform } from 'skerry/core'
import { Emitter } from 'skerry/systems'
import { createGeometry, gridVertices, setInstances } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { Floats } from '../gpu/table.ts'
import { defineDrawSystem } from '../plugins/draw-system.ts'
import type { Draw } from '../scene/draw.ts'
import type { Frame } from '../scene/frame.ts'
import { defineShader } from '../scene/shader.ts'
import { isCameraView } from '../scene/view.ts'
import fragment from './particle.frag.glsl?raw'
import vertex from './particle.vert.glsl?raw'
import { Particles, type Particle } from './particles.ts'

export const PARTICLE_SHADER = defineShader(vertex, fragment, { TRANSPARENT: true })

/** The vec4s of an instance, as particle.vert.glsl has them. */
const VECTORS = 3
/** An emitter whose particles would look smaller than this many radians throws none. */
const LEAST_ANGLE = 1 / 2500
/** The shares of its life in which a particle fades in, and after which it fades out. */
const FADED_IN = 0.12
const FADING_OUT = 0.4

const AllParticles = defineResource('AllParticles', () => new Particles(), { transient: true })
const instances = /* @__PURE__ */ new Floats()

/** Draws the particles of every Emitter, from far to near, in one draw. */
export const ParticleRenderSystem = defineDrawSystem({
  name: 'ParticleRenderSystem',
  checks: [Emitter],
  prepare(frame) {
    const particles = advance(frame)
    if (particles.length === 0) return
    const draw = frame.keep(createParticleDraw)
    instances.length = 0
    for (const particle of particles) addInstance(particle, frame.time)
    setInstances(frame.gl, draw.geometry, instances)
    draw.instances = particles.length
    for (const view of frame.views) if (isCameraView(view) || view.kind === 'reflection') frame.submit(view, draw)
  },
})

/** Colours come multiplied by their cover, so one blend serves smoke that hides and flames that add. */
function createParticleDraw(gl: Gl): Draw {
  const geometry = createGeometry(gl, gridVertices(1, 1), VECTORS)
  return { shader: PARTICLE_SHADER, geometry, queue: 'transparent', blend: 'premultiplied', cull: 'none' }
}

/** Gives them from far to near. */
function advance({ world, time, screen: { origin } }: Frame): Particle[] {
  const particles = world.resource(AllParticles)
  const { size } = world.store(Emitter)
  particles.advance(time)
  for (const entity of world.query(Emitter, Transform)) {
    const pose = drawnTransform(world, entity)
    const angle = (Math.max(size[entity][0], size[entity][1]) * pose.scale) / vec3.distance(pose.position, origin)
    if (angle > LEAST_ANGLE) particles.emit(entity, pose, world.get(entity, Emitter))
  }
  return particles.seenFrom(origin)
}

function addInstance({ settings, offset, born, life, scale, seed }: Particle, time: number): void {
  const { size, colour, endColour, opacity, glow } = settings
  const share = (time - born) / life
  const at = instances.extend(4 * VECTORS)
  const { values } = instances
  for (let axis = 0; axis < 3; axis++) {
    values[at + axis] = offset[axis]
    values[at + 4 + axis] = mix(colour[axis], endColour[axis], share)
  }
  values[at + 3] = mix(size[0], size[1], share) * scale
  values[at + 7] = opacity * smoothstep(0, FADED_IN, share) * smoothstep(1, FADING_OUT, share)
  values[at + 8] = glow
  values[at + 9] = seed
  values[at + 10] = share
}
