import { expectAwaited } from '@skerry/core/internal'
import { shared } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import type { Clip, Track } from '../meshes/rig.ts'
import { nodeOfTrack, Retargeting } from './retargeting.ts'

/** A model whose clips keep their names; or models of one clip each, by the names to give those. */
export type ClipSource = Model | Record<string, Model>

interface LentClip extends Clip {
  tracks: Track[]
}

/**
 * A model with the clips of others too, whose skeletons are like its own. Nodes match by name, whatever their prefix or
 * their unit of length. A clip replaces one of the model's own that has its name.
 */
export function withClips(model: Model, ...sources: ClipSource[]): Model & { clips: Clip[]; warnings: string[] } {
  for (const each of [model, ...sources]) expectAwaited("One of withClips' models", each)
  if (!model.rig || !model.parts.every(({ binding }) => binding))
    throw new Error('withClips needs a model that has nodes, as one from loadModel or riggedModel does.')
  const warnings: string[] = []
  const lent: LentClip[] = []
  for (const [name, lender] of sources.flatMap(namedLenders))
    for (const clip of retarget(lender, model, name, warnings))
      lent.push({ ...clip, name: unusedName(clip.name, lent) })
  for (const warning of warnings) console.warn(warning)

  const own = (model.clips ?? []).map((clip, index) => ({ ...clip, tracks: model.rig!.tracks[index] }))
  // A clip keeps its place, so that indices hold.
  const all = [...new Map([...own, ...lent].map((clip) => [clip.name, clip])).values()]
  return shared({
    ...model,
    rig: { ...model.rig, tracks: all.map(({ tracks }) => tracks) },
    clips: all.map(({ name, duration }) => ({ name, duration })),
    warnings: [...((model as { warnings?: string[] }).warnings ?? []), ...warnings],
  })
}

function namedLenders(source: ClipSource): [name: string | undefined, lender: Model][] {
  return Array.isArray(source.parts) ? [[undefined, source as Model]] : Object.entries(source)
}

/** Mixamo gives every clip the same name. */
function unusedName(name: string, clips: Clip[]): string {
  let free = name
  for (let count = 2; clips.some((clip) => clip.name === free); count++) free = `${name} ${count}`
  return free
}

function retarget(lender: Model, borrower: Model, name: string | undefined, warnings: string[]): LentClip[] {
  expectAwaited("One of withClips' models", lender)
  if (!lender.rig || !lender.clips?.length) throw new Error('withClips was given a model that has no clips to lend.')
  const clips = lender.clips.map((clip, index) => ({ ...clip, tracks: lender.rig!.tracks[index] }))
  // Mixamo's files may have an empty take beside their clip.
  const chosen =
    name === undefined ? clips : [{ ...clips.reduce((a, b) => (b.tracks.length > a.tracks.length ? b : a)), name }]
  const mapping = new Retargeting(lender, borrower)
  const moved = new Set(chosen.flatMap(({ tracks }) => tracks.map((track) => nodeOfTrack(lender.rig!, track))))
  const strays = [...moved].filter((node) => mapping.matches[node] < 0).map((node) => lender.rig!.names[node] || node)
  if (strays.length > 0)
    warnings.push(`The model has no nodes like ${strays.join(', ')}, so "${chosen[0].name}" plays without those.`)
  return chosen.map((clip) => ({ ...clip, tracks: clip.tracks.flatMap((track) => mapping.convert(track) ?? []) }))
}
