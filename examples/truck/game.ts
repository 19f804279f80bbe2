import { vec3 } from 'gl-matrix'
import { defineSystem, Input, Transform, type Plugin } from 'skerry/core'
import { Vehicle } from 'skerry/physics'
import { enterVehicle, exitVehicle, Mesh, Seated, terrain, thirdPersonCamera, Walker } from 'skerry/systems'
import { land, TRACK } from './land.ts'
import { driverModel } from './models.ts'
import { spawnBridge, spawnGate, spawnTruck } from './things.ts'

/** Metres from which the truck can be got into. */
const REACH = 4

/** It needs `await physics()` beside it. */
export const game: Plugin = (app) => {
  const { world } = app.add(terrain({ source: land() }))
  spawnTruck(world)
  spawnGate(world, -22)
  spawnBridge(world)
  const hero = world.spawn(
    Transform.with({ position: [-2.5, TRACK, 2] }),
    Walker.with({ height: 0, turnSpeed: 10 }),
    Mesh.with({ model: driverModel() }),
  )

  const BoardSystem = defineSystem({
    name: 'BoardSystem',
    when: () => world.resource(Input).wasPressed('use'),
    run() {
      const truck = world.single(Vehicle)
      const distance = vec3.distance(world.get(hero, Transform).position, world.get(truck, Transform).position)
      if (world.has(hero, Seated)) exitVehicle(world, hero)
      else if (distance < REACH) enterVehicle(world, hero, truck, { seat: [-0.4, -0.35, -0.75] })
    },
  })
  app.add(BoardSystem, thirdPersonCamera(hero))
}
