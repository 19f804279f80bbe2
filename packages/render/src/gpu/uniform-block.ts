// A uniform block is declared once, as a table. That gives its GLSL, its std140 layout and its type.

/** For each type: the floats that it starts on a multiple of, and those that it takes (OpenGL ES 3.0, section 2.12.6.4). */
const LAYOUTS = { float: [1, 1], int: [1, 1], bool: [1, 1], vec2: [2, 2], vec3: [4, 3], vec4: [4, 4], mat4: [4, 16] }

type Members = Record<string, keyof typeof LAYOUTS>
type ValueOf<Type> = Type extends 'float' | 'int' ? number : Type extends 'bool' ? boolean : ArrayLike<number>
export type BlockValues<Of extends Members> = { readonly [Name in keyof Of]: ValueOf<Of[Name]> }

export class UniformBlock<Of extends Members> {
  readonly glsl: string
  /** In floats. */
  readonly size: number
  readonly #members: { name: keyof Of; isWhole: boolean; offset: number }[] = []

  constructor(blockName: string, members: Of) {
    let end = 0
    for (const [name, type] of Object.entries(members)) {
      const [alignment, size] = LAYOUTS[type]
      const offset = Math.ceil(end / alignment) * alignment
      this.#members.push({ name, isWhole: type === 'int' || type === 'bool', offset })
      end = offset + size
    }
    this.size = Math.ceil(end / 4) * 4
    const lines = Object.entries(members).map(([name, type]) => `  ${type} ${name};\n`)
    this.glsl = `layout(std140) uniform ${blockName} {\n${lines.join('')}};\n`
  }

  /** `floats` and `ints` are views of the same bytes. */
  write(values: BlockValues<Of>, floats: Float32Array, ints: Int32Array, start: number): void {
    for (const { name, isWhole, offset } of this.#members) {
      const value: number | boolean | ArrayLike<number> = values[name]
      if (typeof value === 'object') floats.set(value, start + offset)
      else if (isWhole) ints[start + offset] = Number(value)
      else floats[start + offset] = value as number
    }
  }
}
