import { createGeometry, verticesOf, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { uploadTable, type Floats } from '../gpu/table.ts'
import fading from '../meshes/fading.glsl?raw'
import scattered from '../meshes/scattered.glsl?raw'
import { drawGeometry, type DrawContext } from '../scene/frame.ts'
import plants from '../scene/plants.glsl?raw'
import { prepareProgram, sceneSources } from '../scene/program.ts'
import { PITCH_STEP, PITCHES, YAWS, type Impostors } from './bake-impostors.ts'
import fragment from './impostor.frag.glsl?raw'
import common from './impostor.glsl?raw'
import vertex from './impostor.vert.glsl?raw'
import { THING_FLOATS } from './things.ts'

/** For a picture, and for a shadow map. */
export const IMPOSTOR_SHADERS = [false, true].map((DEPTH) =>
  sceneSources(plants + scattered + common + vertex, plants + fading + common + fragment, { YAWS, PITCHES, DEPTH }),
)

/** A GPU fills its batches of vertices from one GL instance at a time, so each has this many cards. */
const CARDS = 128

/** Uploads a view's impostors of one Scatter under a name, and gives their one draw. */
export function prepareImpostors(
  context: DrawContext,
  name: string,
  { colours, shapesOfLight, cards, tile }: Impostors,
  things: Floats,
  strewn: number[],
): (() => void) | undefined {
  const { gl, view, keep } = context
  const count = things.length / THING_FLOATS
  if (count === 0) return undefined
  const uniforms = {
    u_things: uploadTable(keep, `${name} ${view.name}`, things),
    u_cards: [count, CARDS],
    u_shapes: cards.flat(),
    u_pitchStep: PITCH_STEP,
    u_heights: [tile[1], view.height],
    u_strewn: strewn,
    u_colours: colours,
    u_shapesOfLight: shapesOfLight,
  }
  const use = prepareProgram(context, IMPOSTOR_SHADERS[view.shadowTexel ? 1 : 0], uniforms)
  if (!use) return undefined
  const geometry = keep(createCards)
  return () => {
    gl.disable(gl.CULL_FACE)
    use()
    drawGeometry(context, geometry, Math.ceil(count / CARDS))
  }
}

function createCards(gl: Gl): Geometry {
  const cards = Array.from({ length: CARDS }, (_, card) => card)
  const corners = cards.flatMap((card) => [0, card, 1, card, 2, card, 3, card])
  const indices = cards.flatMap((card) => [0, 1, 3, 0, 3, 2].map((corner) => 4 * card + corner))
  return createGeometry(gl, verticesOf(corners, indices, 2))
}
