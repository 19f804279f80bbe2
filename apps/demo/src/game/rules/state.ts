import { vec3 } from 'gl-matrix'
import { defineComponent, defineResource, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { groundHeight } from 'skerry/systems'

export const Game = defineResource('Game', () => ({
  outcome: 'playing' as 'playing' | 'won' | 'lost',
  /** Pieces of driftwood in hand, and how many have been found in all. */
  wood: 0,
  found: 0,
  seconds: 0,
}))

/** `stride` is the metres since the last footstep, and `soaked` the seconds of swimming since a log was lost. */
export const Hero = defineComponent('Hero', { stride: 0, soaked: 0 })

export const isPlaying = (world: World): boolean => world.resource(Game).outcome === 'playing'

export const placeOf = (world: World, entity: Entity): Vector3 => world.get(entity, Transform).position

export function distanceFromHero(world: World, entity: Entity): number {
  const { position } = world.store(Transform)
  return vec3.distance(position[world.single(Hero)], position[entity])
}

/** The ground at a place, or the sea's level where that is higher. */
export function onSurface(world: World, [x, z]: readonly number[], above = 0): Vector3 {
  return [x, Math.max(0, groundHeight(world, x, z)!) + above, z]
}
