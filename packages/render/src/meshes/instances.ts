/** Floats for each instance. mesh.vert.glsl says what they hold. */
export const INSTANCE_FLOATS = 16

/** A list of instances that grows as needed, and is used again each frame. */
export class Instances {
  floats = new Float32Array(256 * INSTANCE_FLOATS)
  count = 0

  /** Makes room for more, and gives the offset in `floats` of the first. */
  extend(more: number): number {
    const offset = this.count * INSTANCE_FLOATS
    this.count += more
    if (this.count * INSTANCE_FLOATS > this.floats.length) {
      const old = this.floats
      this.floats = new Float32Array(2 ** Math.ceil(Math.log2(this.count)) * INSTANCE_FLOATS)
      this.floats.set(old)
    }
    return offset
  }

  add(floats: ArrayLike<number>): void {
    const offset = this.extend(floats.length / INSTANCE_FLOATS)
    this.floats.set(floats, offset)
  }
}
