import { vec3 } from 'gl-matrix'
import { defineComponent, drawnTransform, Transform } from 'skerry/core'
import { createSceneProgram, defineRenderSystem, useSceneProgram } from 'skerry/render'
import { createBufferInfoFromArrays, drawBufferInfo, primitives, setBuffersAndAttributes } from 'twgl.js'
import type { BufferInfo, ProgramInfo } from 'twgl.js'

export const Beacon = defineComponent('Beacon', { height: 40, radius: 4 }, { requires: [Transform] })

const VERTEX = `
  in vec3 position, normal;
  uniform vec3 u_place, u_size;
  out vec3 v_normal;
  out float v_up;
  void main() {
    v_normal = normal;
    v_up = position.y + 0.5;
    gl_Position = project(u_place + vec3(position.x, v_up, position.z) * u_size);
  }`

const FRAGMENT = `
  in vec3 v_normal;
  in float v_up;
  void main() {
    vec3 paint = fract(v_up * 2.5) < 0.5 ? vec3(0.7, 0.03, 0.02) : vec3(0.8);
    finish(shade(paint, normalize(v_normal)));
  }`

/** `keep` calls this once, and again after a lost context, and deletes what it made when the app is disposed. */
function createTower(gl: WebGL2RenderingContext): { program: ProgramInfo; buffers: BufferInfo } {
  const buffers = createBufferInfoFromArrays(gl, primitives.createTruncatedConeVertices(1, 0.6, 1, 24, 1))
  return { program: createSceneProgram(gl, VERTEX, FRAGMENT), buffers }
}

export const BeaconRenderSystem = defineRenderSystem({
  name: 'BeaconRenderSystem',
  draw(context) {
    const { world, gl, view, keep } = context
    const { program, buffers } = keep(createTower)
    for (const entity of world.query(Beacon)) {
      const { height, radius } = world.get(entity, Beacon)
      // Positions go to the GPU relative to the camera, which keeps them precise anywhere in the world.
      const place = vec3.subtract([0, 0, 0], drawnTransform(world, entity).position, view.origin)
      useSceneProgram(context, program, { u_place: place, u_size: [radius, height, radius] })
      setBuffersAndAttributes(gl, program, buffers)
      drawBufferInfo(gl, buffers)
    }
  },
})
