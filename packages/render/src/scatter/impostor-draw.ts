import { createGeometry, verticesOf, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import type { UniformValue } from '../gpu/uniforms.ts'
import type { Draw } from '../scene/draw.ts'
import type { Frame } from '../scene/frame.ts'
import type { SceneView } from '../scene/view.ts'
import type { Impostors } from './bake-impostors.ts'
import { IMPOSTOR_SHADERS } from './shaders.ts'

/** A GPU fills its batches of vertices from one GL instance at a time, so each has this many cards. */
const CARDS = 128

/** The one draw of a view's impostors of one Scatter. It has yet to be told the table that they are in. */
export function impostorDraw(
  { keep, quality }: Frame,
  view: SceneView,
  { colours, shapesOfLight, cards, tile }: Impostors,
  first: number,
  count: number,
): Draw & { uniforms: Record<string, UniformValue> } {
  return {
    shader: IMPOSTOR_SHADERS[view.shadow ? 'depth' : quality.isPlain ? 'plain' : 'lit'],
    geometry: keep(createCards),
    instances: Math.ceil(count / CARDS),
    queue: 'distant',
    cull: 'none',
    uniforms: {
      u_cards: [first, count, CARDS],
      u_shapes: cards.flat(),
      u_pictureHeight: tile[1],
      u_colours: colours,
      u_shapesOfLight: shapesOfLight,
    },
  }
}

function createCards(gl: Gl): Geometry {
  const cards = Array.from({ length: CARDS }, (_, card) => card)
  const corners = cards.flatMap((card) => [0, card, 1, card, 2, card, 3, card])
  const indices = cards.flatMap((card) => [0, 1, 3, 0, 3, 2].map((corner) => 4 * card + corner))
  return createGeometry(gl, verticesOf(corners, indices, 2))
}
