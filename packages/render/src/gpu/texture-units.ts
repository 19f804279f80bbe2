/** The textures that every scene shader may read. Each has the unit that is its place here. */
export const SHARED_SAMPLERS = ['u_skyTable', 'u_noise', 'u_lightMaps', 'u_shadowAtlas', 'u_lampTable'] as const
export type SharedTextures = Record<(typeof SHARED_SAMPLERS)[number], WebGLTexture>

/** WebGL2 promises 32 units. No draw uses the last, so an upload may bind what it likes there. */
export const UPLOAD_UNIT = 31

const FIRST_OWN_UNIT = SHARED_SAMPLERS.length

/** Gives a sampler the same unit in every program where it can, so that a texture stays bound from one to the next. */
export class TextureUnits {
  readonly #byName = new Map<string, number>(SHARED_SAMPLERS.map((name, unit) => [name, unit]))
  #turn = 0

  /** `taken` are the units of the program's other samplers. */
  unitFor(name: string, taken: readonly number[]): number {
    let unit = this.#byName.get(name)
    while (unit === undefined || taken.includes(unit))
      unit = FIRST_OWN_UNIT + (this.#turn++ % (UPLOAD_UNIT - FIRST_OWN_UNIT))
    if (!this.#byName.has(name)) this.#byName.set(name, unit)
    return unit
  }
}
