import type { Vector3 } from 'skerry/core'
import type { Picture } from '../picture.ts'

/** As in glTF: `metalRough` has roughness in green and metal in blue, and `occlusion` is red. */
export type MapName = 'normal' | 'metalRough' | 'occlusion' | 'emissive'

export interface MaterialMap {
  picture: Picture
  /** Rightward and downward. Both default to `repeat`. */
  wrap?: ('repeat' | 'clamp' | 'mirror')[]
  /** Shows its texels as squares. */
  pixelated?: boolean
}

/** glTF's metallic-roughness material. The base colour is the part's own `colours` and `texture`. */
export interface Material {
  /** What `Mesh.tints` knows it by. */
  name?: string
  /** From 0 to 1. They default to 0 and 1. */
  metallic?: number
  roughness?: number
  /** Light that it gives off. At 1 that is about as bright as white in the sun. */
  emissive?: Vector3
  /** Shows its base colour as it is, by day and by night. */
  unlit?: boolean
  /** What alpha does: nothing, which is the default; cut holes below `alphaCutoff`; or let the background through. */
  alphaMode?: 'opaque' | 'mask' | 'blend'
  alphaCutoff?: number
  opacity?: number
  normalScale?: number
  occlusionStrength?: number
  maps?: Partial<Record<MapName, MaterialMap>>
  /** How the part's `texture` is read. */
  sampling?: Omit<MaterialMap, 'picture'>
}
