import { readModel } from 'skerry/formats'
import { AnimationSystem } from 'skerry/systems'
import type { Session } from '../session.ts'
import { showModel } from '../ui/model-panel.ts'
import { showError, showProgress } from '../ui/notices.ts'
import { bytesByName, isModel } from './drops.ts'
import { placeModel } from './place-model.ts'

/** Opens each model among some files, with the rest as what it may refer to. */
export async function openModels(session: Session, files: File[]): Promise<void> {
  const progress = showProgress(`Opening ${files.find(isModel)!.name}`)
  try {
    const resources = await bytesByName(files)
    for (const { name } of files.filter(isModel)) {
      const model = await readModel(resources[name], { name, resources })
      if (progress.signal.aborted) return
      session.app.add(AnimationSystem)
      showModel(session, name, model, placeModel(session.world, model))
    }
  } catch (error) {
    showError(error)
  } finally {
    progress.close()
  }
}
