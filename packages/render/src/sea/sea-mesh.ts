import { createGeometry, gridVertices, setInstances, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { Floats } from '../gpu/table.ts'
import type { SceneView } from '../scene/view.ts'

/** The sea is a disc round the camera, with rings that widen as perspective shrinks them. It is drawn in wedges. */
export const WEDGES = 32
/** Rings widen by e to this power, and the last of them leap to the horizon. Their twins are in sea.vert.glsl. */
const GROWTH = 5.6
const LEAPING = 1 / 7
/** Radians from straight ahead. A corner of the picture that looks further aside means that straight down, or up, may be in view. */
const BACKWARD = 1.5

export interface SeaMesh {
  readonly geometry: Geometry
  readonly segments: number
  readonly rings: number
  readonly wedges: Floats
}

export function createSeaMesh(gl: Gl, rings: number, _view: string): SeaMesh {
  const segments = Math.round(rings / 20)
  return { geometry: createGeometry(gl, gridVertices(segments, rings), 1), segments, rings, wedges: new Floats() }
}

/** Uploads the wedges that a view can see, each without the rings that `hiddenTo` hides, and says how many there are. */
export function chooseWedges(gl: Gl, mesh: SeaMesh, view: SceneView, scale: number, hiddenTo?: Float32Array): number {
  const { geometry, rings, wedges } = mesh
  const { first, count } = wedgesInView(view)
  wedges.length = 0
  for (let turn = first; turn < first + count; turn++) {
    const wedge = turn % WEDGES
    const hidden = hiddenTo?.[Math.floor((wedge * hiddenTo.length) / WEDGES)] ?? 0
    if (hidden === Infinity) continue
    const share = Math.min(Math.log(1 + hidden / scale) / GROWTH, 1 - LEAPING)
    wedges.add([wedge, Math.floor(share * rings), 0, 0])
  }
  setInstances(gl, geometry, wedges)
  return wedges.length / 4
}

/** Wedge 0 starts at +x, and they go round toward +z. */
function wedgesInView({ axes: [right, up, ahead] }: SceneView): { first: number; count: number } {
  const bearing = Math.atan2(ahead[2], ahead[0])
  const turns = [0, 1, 2, 3].map((corner) => {
    const across = corner & 1 ? 1 : -1
    const upward = corner & 2 ? 1 : -1
    const along = (axis: number): number => ahead[axis] + across * right[axis] + upward * up[axis]
    const turn = Math.atan2(along(2), along(0)) - bearing
    return Math.atan2(Math.sin(turn), Math.cos(turn))
  })
  if (turns.some((turn) => Math.abs(turn) > BACKWARD)) return { first: 0, count: WEDGES }
  const wedgeAt = (turn: number): number => ((bearing + turn) / (2 * Math.PI)) * WEDGES
  const first = Math.floor(wedgeAt(Math.min(...turns)))
  return { first: first + WEDGES, count: Math.ceil(wedgeAt(Math.max(...turns))) - first }
}
