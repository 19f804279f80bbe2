import { vec3 } from 'gl-matrix'
import { defineComponent, defineSystem, heading, Input, not, Transform } from 'skerry/core'
import type { Entity, Plugin, Vector3, World } from 'skerry/core'
import { Animator, characters, ClipMark, Destination, Gait, Intent, Label, Mesh } from 'skerry/systems'
import { overlap, playClip, push, tween, Walker } from 'skerry/systems'

/** A model, the names of its clips, and the seconds into its blow at which that lands. */
export interface Look {
  mesh: Partial<typeof Mesh.defaults>
  blow: string
  lands: number
  death: string
}

export const Hero = defineComponent('Hero')
export const Fighter = defineComponent('Fighter', { health: 1, most: 1, blow: '', lands: 0, death: '', pace: 1 })

/** Metres from which an enemy strikes. */
const REACH = 1.6
/** Metres a second. */
const KNOCK_BACK = 7

function spawnFighter(world: World, { mesh, ...clips }: Look, position: Vector3, health: number, pace: number): Entity {
  return world.spawn(
    Transform.with({ position }),
    Walker.with({ height: 0, speed: 3.5 * pace, turnSpeed: 10, solid: true }),
    Mesh.with(mesh),
    Gait,
    Animator,
    Fighter.with({ health, most: health, pace, ...clips }),
    Label.with({ bar: 1 }),
  )
}

/** It takes over from the Gait, and sends its mark as the sword comes down. */
function strike(world: World, entity: Entity): void {
  const { blow, lands, pace } = world.get(entity, Fighter)
  if (world.get(entity, Animator).clip !== blow)
    playClip(world, entity, blow, { loop: false, fade: 0.1, speed: pace, marks: { hit: lands } })
}

function wound(world: World, victim: Entity, way: Vector3): void {
  const { health, most, death } = world.get(victim, Fighter)
  world.set(victim, Fighter, { health: health - 1 })
  tween(world, victim, Label, { bar: (health - 1) / most }, { seconds: 0.2 })
  world.set(victim, Mesh, { colour: [4, 0.6, 0.6] })
  tween(world, victim, Mesh, { colour: [1, 1, 1] }, { seconds: 0.3 })
  push(world, victim, [KNOCK_BACK * way[0], 1, KNOCK_BACK * way[2]])
  if (health > 1) return
  playClip(world, victim, death, { loop: false, hold: true })
  for (const component of [Fighter, Destination, Label]) world.remove(victim, component)
  world.add(victim, Intent)
  world.set(victim, Walker, { solid: false })
}

const FightSystem = defineSystem({
  name: 'FightSystem',
  run(world) {
    const [hero] = world.query(Hero, Fighter)
    if (hero === undefined) return
    const { position } = world.get(hero, Transform)
    if (world.resource(Input).wasPressed('use')) strike(world, hero)
    for (const enemy of world.query(Fighter, not(Hero))) {
      world.set(enemy, Destination, { position })
      if (vec3.distance(position, world.get(enemy, Transform).position) < REACH) strike(world, enemy)
    }
    for (const { entity } of world.read(ClipMark)) {
      const pose = world.get(entity, Transform)
      const way = heading(pose.yaw)
      const middle = vec3.add(pose.position, pose.position, [way[0], 1, way[2]]) as Vector3
      const isSpared = (other: Entity): boolean =>
        !world.has(other, Fighter) || world.has(other, Hero) === world.has(entity, Hero)
      for (const victim of overlap(world, { position: middle, radius: 0.8 }, { walkers: true, ignore: isSpared }))
        wound(world, victim, way)
    }
  },
})

/** On level ground at this height. */
export function fight(hero: Look, enemy: Look, ground: number): Plugin {
  return (app) => {
    const { world } = app.add(characters(), FightSystem)
    world.add(spawnFighter(world, hero, [0, ground, 0], 10, 1.3), Hero)
    for (let place = 0; place < 5; place++) {
      const position: Vector3 = [3 * place - 6, ground, -12 - 4 * (place % 3)]
      world.add(spawnFighter(world, enemy, position, 3, 0.6), Destination.with({ within: 1.2 }))
    }
  }
}
