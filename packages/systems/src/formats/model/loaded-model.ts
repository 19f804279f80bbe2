import type { Model } from '../../meshes/model.ts'
import type { Clip } from '../../meshes/rig.ts'

export interface LoadedModel extends Model {
  clips: Clip[]
  /** What could not be read and was done without, in words for the user. */
  warnings: string[]
}
