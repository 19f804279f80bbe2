import { appOf, expectAwaited, messageOf } from '@skerry/core/internal'
import { shared, type World } from 'skerry/core'
import { first } from '../first.ts'
import type { HeightSource } from '../terrain/height-source.ts'
import { waitForGround } from '../terrain/holding.ts'
import { TerrainMaterial } from '../terrain/material.ts'
import type { StreamAddress } from '../terrain/stream.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'
import { unpackContainer } from './container.ts'
import { decodeWorld } from './decode.ts'
import { expectSoundFile } from './file-checks.ts'
import { migrate } from './migrate.ts'
import { replaceWorld } from './replace.ts'
import { isEndless, WorldDecoder } from './values.ts'

export interface LoadOptions {
  /** For errors. */
  name?: string
  /** For a world saved with a height source of your own. Defaults to the open world's. */
  source?: HeightSource
  /** What was saved by name. */
  named?: Record<string, object>
}

/** Replaces the terrain, sea, sky, camera, Saved entities, clock and saved resources. If it throws, the world is as it was. */
export async function loadWorld(
  world: World,
  bytes: Uint8Array | ArrayBuffer,
  { name = 'the world', source, named = {} }: LoadOptions = {},
): Promise<void> {
  try {
    expectAwaited('the file', bytes)
    const { version, json, binary } = unpackContainer(bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes)
    const file = migrate(json, version)
    expectSoundFile(file)
    const addresses = file.objects.filter(([kind]) => kind === 'Stream').map(([, address]) => address as string)
    const streams = addresses.length > 0 ? await reopen(world, addresses, source) : new Map()
    const decoder = new WorldDecoder(file.objects, binary, { ownSource: ownSourceOf(world, source), named, streams })
    replaceWorld(world, decodeWorld(world, file, decoder))
  } catch (cause) {
    throw new Error(`Cannot load ${name}: ${messageOf(cause)}`, { cause })
  }
  if (groundOf(world)?.held) waitForGround(appOf(world))
}

function ownSourceOf(world: World, given: HeightSource | undefined): HeightSource | undefined {
  const open = first(world, Terrain)?.source
  const own = given ?? (open && isEndless(open) && !open.recipe ? open : undefined)
  // A copy counts as a new source, so the open world's edits do not carry over.
  return own && isEndless(own) ? { ...own } : undefined
}

/** A file keeps no token, so a stream of the same address that is given or open already is used in place of a new one. */
async function reopen(
  world: World,
  addresses: string[],
  given: HeightSource | undefined,
): Promise<Map<string, object>> {
  const open = [given, first(world, Terrain)?.source, first(world, TerrainMaterial)?.imagery]
  const streams = new Map<string, object>()
  for (const address of addresses) {
    const saved = JSON.parse(address) as StreamAddress
    const { kind, url, options } = saved
    const { openImagery, openTerrain, servesFor } = await import('../geo/open.ts')
    const known = open.find((other) => other && 'address' in other && servesFor(other.address as StreamAddress, saved))
    const openAnew = kind === 'terrain' ? openTerrain : openImagery
    // A copy counts as a new source, so the open world's edits do not carry over.
    streams.set(address, known ? shared({ ...known }) : await openAnew(url, options))
  }
  return streams
}
