// These two bring no types.
declare module 'parse-exr' {
  export default function parseExr(
    buffer: ArrayBuffer,
    type: number,
  ): { width: number; height: number; data: Float32Array }
}

declare module 'delatin' {
  export default class Delatin {
    constructor(heights: ArrayLike<number>, width: number, height: number)
    coords: number[]
    triangles: number[]
    refine(): void
    getMaxError(): number
  }
}
