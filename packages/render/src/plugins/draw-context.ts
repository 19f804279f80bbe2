// What a system from defineRenderSystem is given. It draws with GL itself, so it gets plain values and no draw records.
import { mat4, vec3 } from 'gl-matrix'
import type { Quaternion, Vector3, World } from 'skerry/core'
import type { Gl, Keep } from '../gpu/keeper.ts'
import { frameValues, sharedTextures, viewValues } from '../scene/block-values.ts'
import type { Frame } from '../scene/frame.ts'
import { isCameraView, type SceneView } from '../scene/view.ts'

/** One picture of the scene. */
export interface View {
  /** A shadow map counts as `main`, and has a `shadowTexel`. No view is a `refraction`: water refracts the main one. */
  readonly kind: 'main' | 'reflection' | 'refraction'
  /** The camera's place in the world. Subtract it from positions, in JavaScript, before they go to the GPU. */
  readonly origin: Readonly<Vector3>
  /** Where the view is seen from, in the world: the camera, or its mirror image. */
  readonly eye: Readonly<Vector3>
  readonly width: number
  readonly height: number
  /** Pixels across one metre at a distance of one metre. */
  readonly focalLength: number
  /** For positions relative to `origin`. */
  readonly viewProjection: mat4
  /** The two factors of that: the camera's rotation, and what takes a point from its axes to the picture. */
  readonly rotation: Readonly<Quaternion>
  readonly projection: mat4
  /** The sun or the moon: the unit vector toward it, and its light and the sky's on a white surface that faces them. */
  readonly light: Readonly<Record<'direction' | 'direct' | 'ambient', Readonly<Vector3>>>
  /** Camera, light and haze, for `twgl.setUniforms` on a scene program. */
  readonly uniforms: Readonly<Record<string, unknown>>
  /** Whether any of a box can be seen. It is given by its least and greatest corners, relative to `origin`. */
  sees(x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): boolean
  /** Differs for each view of a frame, so a system can `keep` a buffer for each. */
  readonly name: string
  /** Set when this draws a shadow map for the main view: the metres across one of its texels. */
  readonly shadowTexel?: number
}

/** What a render system draws with. */
export interface DrawContext {
  readonly world: World
  readonly gl: Gl
  readonly view: View
  readonly keep: Keep
  /** What the view is drawn into, for a library that binds framebuffers itself. Its depth is the scene's. */
  readonly framebuffer: WebGLFramebuffer
}

export function drawContext(
  frame: Frame,
  view: SceneView,
  framebuffer: WebGLFramebuffer,
  isOverlay: boolean,
): DrawContext {
  const { world, gl, keep, light, adaptation } = frame
  const { origin, eye, width, height, focalLength, rotation, sees } = view
  const viewProjection = mat4.clone(view.viewProjection)
  const plain: View = {
    kind: view.kind === 'reflection' ? 'reflection' : 'main',
    name: view.name,
    shadowTexel: view.shadow?.texel,
    ...{ origin, eye, width, height, focalLength, rotation, sees, viewProjection },
    projection: mat4.multiply(mat4.create(), viewProjection, mat4.fromQuat(mat4.create(), rotation)),
    light: {
      direction: light.direction,
      direct: light.direct,
      ambient: vec3.multiply([0, 0, 0], light.ambient, adaptation.tint) as Vector3,
    },
    uniforms: {
      ...frameValues(frame),
      ...viewValues(frame, view),
      ...sharedTextures(frame, view),
      u_writesDisplayColours: isCameraView(view),
      u_isAfterWaterFog: isOverlay,
    },
  }
  return { world, gl, keep, framebuffer, view: plain }
}
