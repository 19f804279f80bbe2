import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import { quaternionOf, type Pose, type Quaternion, type Vector3 } from 'skerry/core'

export type Rapier = typeof RAPIER

let loading: Promise<Rapier> | undefined

export function loadRapier(): Promise<Rapier> {
  return (loading ??= start().catch((cause) => {
    loading = undefined
    throw new Error(
      'physics() could not load Rapier. Install it: npm install @dimforge/rapier3d-deterministic-compat@0.21',
      {
        cause,
      },
    )
  }))
}

async function start(): Promise<Rapier> {
  const { default: rapier } = await import('@dimforge/rapier3d-deterministic-compat')
  await rapier.init()
  return rapier
}

export const toRapier = ([x, y, z]: ArrayLike<number> & Iterable<number>): RAPIER.Vector => ({ x, y, z })
export const fromRapier = ({ x, y, z }: RAPIER.Vector): Vector3 => [x, y, z]
export const ZERO = { x: 0, y: 0, z: 0 }

export function rotationOf(angles: Pick<Pose, 'yaw' | 'pitch' | 'roll'>): RAPIER.Rotation {
  return toRotation(quaternionOf(angles))
}

export const toRotation = ([x, y, z, w]: Quaternion): RAPIER.Rotation => ({ x, y, z, w })
