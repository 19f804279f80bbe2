import { vec3 } from 'gl-matrix'
import type { System, Vector3, World } from 'skerry/core'
import { createSceneProgram, defineRenderSystem, useSceneProgram, type View } from 'skerry/render'
import { groundHeight } from 'skerry/systems'
import {
  createBufferInfoFromArrays,
  drawBufferInfo,
  setAttribInfoBufferFromArray,
  setBuffersAndAttributes,
} from 'twgl.js'
import type { BufferInfo, ProgramInfo } from 'twgl.js'

export interface Ring {
  centre: Vector3
  radius: number
  opacity: number
}

const SEGMENTS = 96
/** Pixels. */
const WIDTH = 2.4

function createRingDrawing(gl: WebGL2RenderingContext): { program: ProgramInfo; buffers: BufferInfo } {
  const vertex = 'in vec3 a_position; void main() { gl_Position = project(a_position); }'
  const fragment = 'uniform float u_opacity; void main() { o_colour = vec4(1, 0.93, 0.6, u_opacity); }'
  return {
    program: createSceneProgram(gl, vertex, fragment),
    buffers: createBufferInfoFromArrays(gl, { a_position: new Float32Array(6 * (SEGMENTS + 1)) }),
  }
}

/** Draws rings that lie on the ground. They show through hills, so the brush is never lost. */
export function brushRingSystem(rings: () => Ring[]): System {
  return defineRenderSystem({
    name: 'BrushRingSystem',
    layer: 'transparent',
    draw(context) {
      const { world, gl, view, keep } = context
      for (const ring of view.kind === 'main' ? rings() : []) {
        const { program, buffers } = keep(createRingDrawing)
        const ribbon = ribbonThrough(pointsOf(world, ring, view), view)
        gl.disable(gl.DEPTH_TEST)
        gl.disable(gl.CULL_FACE)
        useSceneProgram(context, program, { u_opacity: ring.opacity })
        setAttribInfoBufferFromArray(gl, buffers.attribs!.a_position, ribbon)
        setBuffersAndAttributes(gl, program, buffers)
        drawBufferInfo(gl, buffers, gl.TRIANGLE_STRIP)
      }
    },
  })
}

/** On the ground, and relative to the camera. The last is the first again. */
function pointsOf(world: World, { centre, radius }: Ring, view: View): vec3[] {
  return Array.from({ length: SEGMENTS + 1 }, (_, step) => {
    const angle = (2 * Math.PI * step) / SEGMENTS
    const x = centre[0] + radius * Math.cos(angle)
    const z = centre[2] + radius * Math.sin(angle)
    return vec3.subtract([0, 0, 0], [x, groundHeight(world, x, z) ?? centre[1], z], view.origin)
  })
}

/** A strip that faces the camera, and is as wide on the screen all round. */
function ribbonThrough(points: vec3[], view: View): number[] {
  return points.flatMap((point, step) => {
    const along = vec3.subtract([0, 0, 0], points[(step % SEGMENTS) + 1], point)
    const across = vec3.cross([0, 0, 0], point, along)
    const half = (WIDTH / 2) * (vec3.length(point) / view.focalLength / vec3.length(across))
    return [half, -half].flatMap((side) => [...vec3.scaleAndAdd([0, 0, 0], point, across, side)])
  })
}
