// What opening a stream finds out. A saved world keeps it, so that its edits stay in place when the host changes.
import type { Vector2 } from 'skerry/core'
import type { StreamAddress } from '../terrain/stream.ts'

export interface Settled {
  minZoom?: number
  maxZoom?: number
  /** Metres: the height of wherever no level has a page. */
  floor: number
  /** Metres between samples. Edits are kept by sample. */
  spacing: Vector2
}

/** A share of the spacing. JavaScript engines round their trigonometry differently. */
const ROUNDING = 1e-9

function isSameSpacing(a: Readonly<Vector2>, b: Readonly<Vector2>): boolean {
  return a.every((metres, axis) => Math.abs(metres - b[axis]) <= ROUNDING * metres)
}

export function expectSameSpacing(spacing: Readonly<Vector2>, saved: Settled | undefined): void {
  if (!saved || isSameSpacing(spacing, saved.spacing)) return
  const shown = (metres: Readonly<Vector2>): string => metres.map((side) => side.toPrecision(5)).join(' by ')
  throw new Error(
    `its samples are ${shown(spacing)} m apart, and were ${shown(saved.spacing)} when the world was saved, so the edits would move. Serve the data that it was made on.`,
  )
}

/** They do not change the ground. */
const INCIDENTAL = ['settled', 'credit', 'memory']
const ZOOMS = ['minZoom', 'maxZoom']

/** Whether a stream that is open gives the ground, or the pictures, that a saved address names. */
export function servesFor(open: StreamAddress, saved: StreamAddress): boolean {
  const own: Record<string, unknown> & { settled?: Settled } = { ...open.options }
  const wanted: typeof own = { ...saved.options }
  if (open.kind !== saved.kind || open.url !== saved.url) return false
  if (own.settled && wanted.settled && !isSameSpacing(own.settled.spacing, wanted.settled.spacing)) return false
  // An older save does not know its spacing, and has only the zooms that it was given.
  const ignored = wanted.settled ? [...INCIDENTAL, ...ZOOMS] : INCIDENTAL
  const names = Object.keys({ ...own, ...wanted }).filter((name) => !ignored.includes(name))
  return names.every((name) => JSON.stringify(own[name]) === JSON.stringify(wanted[name]))
}
