// It brings no types.
declare module 'delatin' {
  export default class Delatin {
    constructor(heights: ArrayLike<number>, width: number, height: number)
    coords: number[]
    triangles: number[]
    refine(): void
    getMaxError(): number
  }
}

declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  export default function createDecoder(options: object): Promise<unknown>
}

// Vite gives such a file as a data URL, so that no user's bundler has a file to find.
declare module '*.wasm?url&inline' {
  const dataUrl: string
  export default dataUrl
}

declare module 'lerc' {
  const lerc: { decode(bytes: ArrayBuffer, options: object): { pixels: ArrayLike<number>[]; mask: Uint8Array | null } }
  export default lerc
}

// Vite gives such a file as a class that starts it as a worker.
declare module '*/decode.worker.ts?worker&inline' {
  const Started: new () => unknown
  export default Started
}

declare module '*/texture.worker.ts?worker&inline' {
  const Started: new () => unknown
  export default Started
}

declare module '*/ktx2.worker.ts?worker&inline' {
  const Started: new () => unknown
  export default Started
}

declare module '*/basis_transcoder.js?raw' {
  const text: string
  export default text
}
