import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { materialsOf } from 'skerry/systems'
import { GpuResource, type Gl } from '../gpu/keeper.ts'
import { Table } from '../gpu/table.ts'
import { DrawPool } from '../scene/draw.ts'
import type { Frame } from '../scene/frame.ts'
import { meetsSphere, type SceneView } from '../scene/view.ts'
import { detailFor } from './detail.ts'
import type { Group } from './groups.ts'
import { INSTANCE_FLOATS, MeshInstances, POSITION, ROTATION, SCALE } from './mesh-instances.ts'
import { aimAtPiece, createModelDraw, type Copies, type ModelDraw } from './model-draw.ts'
import { createModelStore, holdModel, type ModelStore } from './model-store.ts'
import { piecesOf, type Piece } from './pieces.ts'
import { Poses } from './poses.ts'
import { BLENDED, MESH_SHADERS, solidIndex } from './shaders.ts'

/** Pixels of radius under which a model shares its pose with others, and under which it casts no shadow. */
const SHARES_POSE = 100
const TOO_SMALL_TO_SHADE = 0.7
/** Floats for each entity that a view shows. */
const TEXEL = 4

/** One see-through piece of one entity. */
interface Pane {
  group: Group
  piece: Piece
  detail: number
  /** Its texel among those shown. */
  index: number
  squaredDistance: number
}

/** Culls the meshes for each view, and submits their draws. All views share one table of each kind. */
export class MeshDrawer extends GpuResource {
  readonly #instances = new MeshInstances()
  readonly #poses = new Poses()
  readonly #tables: Record<'instances' | 'poses' | 'shown', Table>
  readonly #draws = new DrawPool(createModelDraw)
  /** By draw. */
  readonly #views: SceneView[] = []
  readonly #copies: Copies = { first: 0, count: 0, detail: 0, isPosed: false }
  /** From the camera. */
  readonly #anchor: Vector3 = [0, 0, 0]
  #uploaded = -1
  #frame!: Frame
  #store!: ModelStore

  constructor(gl: Gl) {
    super()
    this.#tables = { instances: new Table(gl), poses: new Table(gl), shown: new Table(gl) }
  }

  prepare(frame: Frame): void {
    this.#frame = frame
    this.#store = frame.keep(createModelStore)
    this.#instances.update(frame)
    this.#poses.clear()
    this.#draws.length = 0
    this.#tables.shown.floats.length = 0
    vec3.subtract(this.#anchor, this.#instances.anchor, frame.screen.origin)
    for (const { model } of this.#instances.groups.all) holdModel(this.#store, model)
    for (const view of frame.views) {
      if (view.kind === 'map' || view.shadow?.casters === 'still') continue
      this.#cull(view)
      this.#addDraws(view)
    }
    if (this.#draws.length > 0) this.#submit()
  }

  dispose(): void {
    for (const table of Object.values(this.#tables)) table.dispose()
  }

  /** Fills each group's levels with what a view shows. */
  #cull(view: SceneView): void {
    const { shown, floats, groups } = this.#instances
    const { values } = floats
    const anchor = this.#anchor
    const eye = vec3.subtract([0, 0, 0], view.eye, view.origin)
    const texel = view.shadow?.texel
    const { quality } = this.#frame
    const sharpness = view.focalLength * quality.scatter
    for (const { levels } of groups.all) for (const level of levels) level.length = 0
    for (let slot = 0, at = POSITION; slot < shown.length; slot++, at += INSTANCE_FLOATS) {
      const entity = shown[slot]
      const { group, size, reach } = entity
      if (texel && (!entity.castsShadow || size < TOO_SMALL_TO_SHADE * texel)) continue
      const x = values[at] + anchor[0]
      const y = values[at + 1] + anchor[1]
      const z = values[at + 2] + anchor[2]
      if (!meetsSphere(view.planes, x, y, z, reach)) continue
      const angle = size / Math.max(1e-3, Math.sqrt((x - eye[0]) ** 2 + (y - eye[1]) ** 2 + (z - eye[2]) ** 2) - reach)
      if (!texel && angle * view.focalLength < quality.smallestMesh) continue
      if (group.isPosed && entity.pose < 0)
        entity.pose = this.#poses.add(entity, angle * view.focalLength < SHARES_POSE)
      if (entity.tints && entity.tintsAt < 0) entity.tintsAt = this.#poses.addTints(group.model, entity.tints)
      const level =
        group.levels[
          Math.min(
            detailFor(texel ? (size / texel) * Math.min(1, quality.scatter) : angle * sharpness),
            group.levels.length - 1,
          )
        ]
      const offset = level.extend(TEXEL)
      level.values[offset] = slot
      level.values[offset + 1] = entity.pose
      level.values[offset + 2] = entity.tintsAt
    }
  }

  #addDraws(view: SceneView): void {
    const shown = this.#tables.shown.floats
    const panes: Pane[] = []
    for (const group of this.#instances.groups.all)
      for (let detail = 0; detail < group.levels.length; detail++) {
        const { values, length } = group.levels[detail]
        if (length === 0) continue
        const first = shown.add(values, 0, length) / TEXEL
        for (const piece of piecesOf(group.model)) {
          // A shadow is all or nothing, so there a blend is cut like a mask.
          if (piece.coverage === 'blend' && !view.shadow) {
            for (let index = first; index < first + length / TEXEL; index++)
              panes.push({ group, piece, detail, index, squaredDistance: this.#squaredDistanceTo(view, piece, index) })
          } else {
            const variant = solidIndex(view, piece, piece.coverage !== 'opaque')
            this.#addDraw(view, group, piece, variant, detail, first, length / TEXEL)
          }
        }
      }
    if (panes.length > 0) this.#addPanes(view, panes)
  }

  /** Lists each again, from far to near. Neighbours of the same piece stay one draw. */
  #addPanes(view: SceneView, panes: Pane[]): void {
    const shown = this.#tables.shown.floats
    panes.sort((a, b) => b.squaredDistance - a.squaredDistance)
    for (let start = 0, end = 0; start < panes.length; start = end) {
      const { group, piece, detail } = panes[start]
      const first = shown.length / TEXEL
      for (; panes[end]?.group === group && panes[end].piece === piece && panes[end].detail === detail; end++)
        shown.add(shown.values, TEXEL * panes[end].index, TEXEL)
      // The far side of a see-through thing comes before its near side.
      for (const cull of piece.parts[0].doubleSided ? (['front', 'back'] as const) : (['back'] as const)) {
        const draw = this.#addDraw(view, group, piece, BLENDED, detail, first, end - start)
        Object.assign(draw, { cull, queue: 'transparent', blend: 'alpha' })
      }
    }
  }

  #squaredDistanceTo({ eye }: SceneView, piece: Piece, index: number): number {
    const { floats, anchor } = this.#instances
    const at = INSTANCE_FLOATS * this.#tables.shown.floats.values[TEXEL * index]
    const from = (offset: number): Float32Array => floats.values.subarray(at + offset)
    const centre = vec3.multiply([0, 0, 0], piece.centre, from(SCALE))
    vec3.transformQuat(centre, centre, from(ROTATION))
    vec3.add(centre, centre, from(POSITION))
    return vec3.squaredDistance(vec3.add(centre, centre, anchor), eye)
  }

  #addDraw(
    view: SceneView,
    group: Group,
    piece: Piece,
    variant: number,
    detail: number,
    first: number,
    count: number,
  ): ModelDraw {
    const copies = this.#copies
    copies.first = first
    copies.count = count
    copies.detail = detail
    copies.isPosed = group.isPosed
    this.#views[this.#draws.length] = view
    const draw = this.#draws.take()
    aimAtPiece(this.#frame, this.#store, draw, piece, copies)
    draw.shader = group.shaders[variant]
    draw.standIn = MESH_SHADERS[variant]
    draw.mirrored = group.isMirrored
    draw.blend = 'none'
    draw.uniforms.u_material = materialsOf(group.model).indexOf(piece.parts[0].material?.name ?? '')
    draw.uniforms.u_bones = group.isPosed ? group.model.rig!.bones.length : undefined
    return draw
  }

  #submit(): void {
    const { instances, poses, shown } = this.#tables
    const { version, floats } = this.#instances
    if (this.#uploaded !== version) instances.upload(floats)
    this.#uploaded = version
    if (this.#poses.floats.length > 0) poses.upload(this.#poses.floats)
    shown.upload()
    for (let index = 0; index < this.#draws.length; index++) {
      const draw = this.#draws.at(index)
      const { uniforms } = draw
      uniforms.u_instances = instances.texture
      uniforms.u_shown = shown.texture
      uniforms.u_poses = poses.texture ?? instances.texture
      uniforms.u_morphs ??= instances.texture
      uniforms.u_anchor = this.#anchor
      this.#frame.submit(this.#views[index], draw)
    }
  }
}
