// What a frame knows of the world. Each part has one owner, which sets it in `preRender`.
import type { Vector2, Vector3 } from 'skerry/core'

/** The sun or the moon, and the sky. Light is linear, and is measured by what a white surface gives back. */
export interface Light {
  /** The unit vector toward the sun or the moon. */
  readonly direction: Readonly<Vector3>
  readonly direct: Readonly<Vector3>
  readonly ambient: Readonly<Vector3>
  /** @internal On the lit and on the shaded side of a cloud. */
  readonly cloudLight: Readonly<Vector3>
  /** @internal */
  readonly cloudShade: Readonly<Vector3>
  /** From 0 by day to 1 at night. */
  readonly night: number
  /** Multiplies all light. */
  readonly exposure: number
  /** @internal The unit vector along the ground toward the sun, and the sky's colours from there. */
  readonly sunBearing: Readonly<Vector2>
  /** @internal */
  readonly skyTable: WebGLTexture
}

export interface Atmosphere {
  /** The share of light that a metre of haze takes, at the height `base`. */
  readonly density: number
  readonly base: number
  /** Metres at which haze hides all. */
  readonly range: number
  /** Metres a second along x and z. */
  readonly wind: Readonly<Vector2>
}

/** How the eye has adapted to shade. */
export interface Adaptation {
  /** Multiplies all light. */
  readonly gain: number
  /** Multiplies the ambient light. */
  readonly tint: Readonly<Vector3>
  /** Adds to the haze's density. */
  readonly mist: number
}

/** How a water's surface, taken as a plane, crosses the lens. */
export interface LensWater {
  /** A line of sight starts under water if its dot product with this is negative. */
  readonly line: Readonly<Vector3>
  /** The surface's height from the eye, and its slope in x and z. */
  readonly plane: Readonly<Vector3>
  readonly side: 'above' | 'across' | 'under'
}

/** The chief water in view, which the mirror serves. */
export interface Water {
  readonly level: number
  /** Metres by which its waves can leave that level. */
  readonly reach: number
  /** The share of red, green and blue light that a metre of it takes. */
  readonly absorption: Readonly<Vector3>
  /** Metres of depth past which nothing shows through it. */
  readonly clearDepth: number
  /** The light that it scatters back: seen from above, and from within. */
  readonly glow: Readonly<Vector3>
  readonly murk: Readonly<Vector3>
  /** Seconds on the clock of its waves. */
  readonly time: number
  /** @internal */
  readonly lens: LensWater
}

/** The shadow maps of meshes and scatter. shadows.glsl says how they are read. */
export interface Shadows {
  readonly atlas: WebGLTexture
  /** Matrices, by columns. */
  readonly axes: ArrayLike<number>
  readonly cascades: ArrayLike<number>
  readonly maps: ArrayLike<number>
  /** How many cascades there are, a map's share of the atlas's width, and a texel's share of a map's. */
  readonly layout: Readonly<Vector3>
}

export interface Lamps {
  readonly table: WebGLTexture
  /** Whether any lamp lights part of a rectangle on the map, which is given from the camera. */
  reach(west: number, north: number, east: number, south: number): boolean
}

/** The land's own shadows, and the depth of the water over it. */
export interface LightMaps {
  /** An array: the near map, and the far one. */
  readonly texture: WebGLTexture
  /** From a position's xz to each: offset and scale. */
  readonly near: readonly number[]
  readonly far: readonly number[]
  /** How sharply each ends. */
  readonly edges: Readonly<Vector2>
  /** How much of the sun's shadows and of the sky's occlusion to show. */
  readonly strengths: Readonly<Vector2>
  /** Rises when they change. */
  readonly version: number
  /** The share of the sun that reaches the ground at a place, and the metres of shadow above it. */
  sunAt(x: number, z: number): number
  shadowDepthAt(x: number, z: number): number
}

/** What woods do to the ground under them. */
export interface Canopy {
  /** @internal */
  readonly texture: WebGLTexture
  /** @internal From a position's xz to its place in the texture: offset and scale. */
  readonly map: readonly number[]
  /** Rises when the texture changes. */
  readonly version: number
  /** From 0 to 1: how much is overhead at a place near the camera. */
  overhead(x: number, z: number): number
  /** @internal The rules of the woods that far ground takes its colour from. It is the same object until they change. */
  readonly woods: FarWoods
}

/** far-woods.glsl says what each list holds. */
export interface FarWoods {
  readonly count: number
  readonly clumps: readonly number[]
  readonly limits: readonly number[]
  readonly colours: readonly number[]
}

/** The ground as it is drawn. On a stream, that is all that has been fetched, where the simulation knows only what is held. */
export interface DrawnGround {
  /** Rises when its shape or its paint changes, or more of it has come. */
  readonly version: number
  /** Undefined off the map. */
  heightAt(x: number, z: number): number | undefined
}
