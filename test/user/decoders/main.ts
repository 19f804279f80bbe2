// Each decoder must come through a user's bundler.
import { loadModel } from 'skerry/formats'

const names = ['EXTMeshoptCompression', 'KHRDracoMeshCompression', 'EXTTextureWebP', 'KHRTextureBasisu']
const models = await Promise.all(names.map((name) => loadModel(`/${name}.glb`)))
for (const { warnings } of models) if (warnings.length > 0) throw new Error(warnings[0])
Object.assign(window, { isDone: true })
