import { expectOptions } from '@skerry/core/internal'
import type { Plugin } from 'skerry/core'
import { AnimationSystem } from '../animation/animation-system.ts'
import { AttachmentSystem } from '../motion/attachment-system.ts'
import { BuoyancySystem } from '../motion/buoyancy.ts'
import { GaitSystem } from '../motion/gait.ts'
import { TriggerSystem } from '../motion/triggers.ts'
import { VelocitySystem } from '../motion/velocity-system.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { NavigationSystem } from '../navigation/navigation-system.ts'
import { DrivingSystem } from '../riding/driving-system.ts'
import { TweenSystem } from './tween.ts'
import { WaypointSystem } from './waypoints.ts'

/** Adds, in their order, the systems that walk, lead, animate and carry characters, and those of platforms, boats and triggers. */
export function characters(options: Record<string, never> = {}): Plugin {
  expectOptions('characters', options, [])
  return (app) => {
    app.add(TweenSystem, WaypointSystem, VelocitySystem, DrivingSystem, BuoyancySystem)
    app.add(NavigationSystem, WalkSystem, GaitSystem, AnimationSystem, AttachmentSystem, TriggerSystem)
  }
}
