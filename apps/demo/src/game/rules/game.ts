import type { Plugin } from 'skerry/core'
import { physics } from 'skerry/physics'
import { AnimationSystem, AttachmentSystem, BuoyancySystem, GaitSystem, NavigationSystem } from 'skerry/systems'
import { savedComponents, savedResources, sea, sky, terrain, thirdPersonCamera } from 'skerry/systems'
import { TriggerSystem, woods, type HeightSource } from 'skerry/systems'
import { Animal, AnimalSystem, spawnHerd } from './animals.ts'
import { Barrel, BarrelSystem, spawnBarrel } from './barrels.ts'
import { Beacon, Flame, FlickerSystem, KindleSystem, Lit, spawnBeacon } from './beacons.ts'
import { BoardSystem, Boat, SailSystem, spawnBoat } from './boat.ts'
import { BundleSystem, Carried, Driftwood, GatherSystem, SoakSystem, spawnDriftwood } from './driftwood.ts'
import { EndingSystem, EVENING, EveningSystem, PauseSystem } from './evening.ts'
import { FootstepSystem, spawnHero } from './hero.ts'
import { BARRELS, BEACONS, DRIFTWOOD, HERDS } from './level.ts'
import { Game, Hero } from './state.ts'

/** The whole game, on the island whose seed is 1. It needs no screen. */
export async function threeBeacons(island: HeightSource): Promise<Plugin> {
  const bodies = await physics()
  return (app) => {
    app.add(terrain({ source: island }), sea({ windSpeed: 3.5 }), woods({ solid: true }), bodies)
    app.add(sky({ timeOfDay: EVENING, cloudCover: 0.35 }))
    app.add(NavigationSystem, BuoyancySystem, GaitSystem, AnimationSystem, AttachmentSystem, TriggerSystem)
    app.add(PauseSystem, EveningSystem, EndingSystem, GatherSystem, SoakSystem, BundleSystem, FootstepSystem)
    app.add(KindleSystem, FlickerSystem, BoardSystem, SailSystem, BarrelSystem, AnimalSystem)
    app.add(savedComponents(Hero, Driftwood, Carried, Beacon, Lit, Flame, Barrel, Boat, Animal), savedResources(Game))

    const { world } = app
    app.add(thirdPersonCamera(spawnHero(world), { distance: 5, aim: 1.4, pitch: -0.16 }))
    spawnBoat(world)
    for (const beacon of BEACONS) spawnBeacon(world, beacon)
    for (const place of DRIFTWOOD) spawnDriftwood(world, place)
    for (const place of BARRELS) spawnBarrel(world, place)
    for (const herd of HERDS) spawnHerd(world, herd)
  }
}
