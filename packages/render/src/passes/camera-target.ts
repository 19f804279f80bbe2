import { driverOf } from '../gpu/driver.ts'
import { destroy, GpuResource, type Gl } from '../gpu/keeper.ts'
import { copyTarget, createTarget, discardTarget, type Target } from '../gpu/target.ts'

/** A picture as textures that a shader can read. */
export interface SceneTextures {
  readonly colour: WebGLTexture
  /** `distanceAhead` turns one of its texels into metres. */
  readonly depth: WebGLTexture
}

/** Every WebGL2 has at least this many for bytes. */
const SAMPLES = 4

/** The format that holds linear light here. */
export function lightFormat(gl: Gl): GLenum {
  return driverOf(gl).hasFloatTargets ? gl.RGBA16F : gl.RGBA8
}

/** What one view is drawn into. All but the scene's own target are made when a frame first needs them. */
export class CameraTarget extends GpuResource {
  /** Linear light, and depth. */
  scene!: Target
  /** Where passes draw now: the scene, after tone mapping the display target, and at last the output. Null is the canvas. */
  current: Target | null = null
  readonly #gl: Gl
  #samples = 0
  #extras: Partial<Record<'sceneCopy' | 'display' | 'displayCopy' | 'output', Target>> = {}

  constructor(gl: Gl) {
    super()
    this.#gl = gl
  }

  /** Targets of another size are freed before their successors are made, since they may take 300 MB. */
  fit(width: number, height: number, isMultisampled: boolean): this {
    const gl = this.#gl
    const samples = isMultisampled ? Math.min(SAMPLES, driverOf(gl).lightSamples) : 0
    if (this.scene?.width === width && this.scene.height === height && this.#samples === samples) return this
    this.dispose()
    this.#samples = samples
    this.scene = createTarget(gl, { width, height, samples, colour: lightFormat(gl), depth: gl.DEPTH_COMPONENT24 })
    return this
  }

  /** Colours as they are shown, with the scene's depth. */
  get display(): Target {
    const { width, height } = this.scene
    const shape = { width, height, samples: this.#samples, colour: this.#gl.RGBA8, depth: this.scene }
    return (this.#extras.display ??= createTarget(this.#gl, shape))
  }

  /** The finished picture, for a camera that does not draw on the canvas. */
  get output(): Target {
    return (this.#extras.output ??= this.#createPlain(this.#gl.RGBA8))
  }

  /** A copy of the scene so far, which can be read while the scene is drawn on. It changes what is bound. */
  copyScene(): SceneTextures {
    const gl = this.#gl
    const copy = this.#sceneCopy()
    copyTarget(gl, this.scene, copy, gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    return copy as SceneTextures
  }

  /** The scene's light, to read while something else is drawn on. */
  sceneColour(): WebGLTexture {
    return this.#samples === 0 ? this.scene.colour! : this.#resolve(this.scene, this.#sceneCopy())
  }

  displayColour(): WebGLTexture {
    if (this.#samples === 0) return this.display.colour!
    return this.#resolve(this.display, (this.#extras.displayCopy ??= this.#createPlain(this.#gl.RGBA8)))
  }

  /** Call it once the colour has been read: nothing more needs the depth or the samples. */
  discard(): void {
    const gl = this.#gl
    discardTarget(
      gl,
      this.scene,
      this.#samples > 0 ? [gl.DEPTH_ATTACHMENT, gl.COLOR_ATTACHMENT0] : [gl.DEPTH_ATTACHMENT],
    )
  }

  dispose(): void {
    destroy(this.#gl, [this.scene, this.#extras])
    this.#extras = {}
  }

  #sceneCopy(): Target {
    return (this.#extras.sceneCopy ??= this.#createPlain(lightFormat(this.#gl), this.#gl.DEPTH_COMPONENT24))
  }

  #createPlain(colour: GLenum, depth?: GLenum): Target {
    return createTarget(this.#gl, { width: this.scene.width, height: this.scene.height, colour, depth })
  }

  #resolve(from: Target, to: Target): WebGLTexture {
    copyTarget(this.#gl, from, to, this.#gl.COLOR_BUFFER_BIT)
    return to.colour!
  }
}

/** For `keep`: one for each view's name. */
export function createCameraTarget(gl: Gl, _name: string): CameraTarget {
  return new CameraTarget(gl)
}
