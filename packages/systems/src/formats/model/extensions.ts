import { Logger, WebIO, type GLTF } from '@gltf-transform/core'
import * as known from '@gltf-transform/extensions'
import { unwrapped } from '../unwrapped.ts'
import { inlineWasm } from '../wasm.ts'

const EXTENSIONS = [
  known.EXTMeshGPUInstancing,
  known.EXTMeshoptCompression,
  known.EXTTextureWebP,
  known.KHRDracoMeshCompression,
  known.KHRMaterialsEmissiveStrength,
  known.KHRMaterialsPBRSpecularGlossiness,
  known.KHRMaterialsUnlit,
  known.KHRMeshQuantization,
  known.KHRTextureTransform,
]

/** A model's own lights and its other looks are not read, and it is whole without them. */
const HARMLESS = ['KHR_lights_punctual', 'KHR_materials_variants']

const ADVICE: Record<string, string> = {
  KHR_texture_basisu:
    ' That is KTX2 textures. Convert them with: npx @gltf-transform/cli ktxdecompress in.glb out.glb.',
}

let draco: Promise<unknown> | undefined

/** Each is fetched when a model first needs it. */
const DECODERS: Record<string, () => Promise<Record<string, unknown>>> = {
  EXT_meshopt_compression: async () => {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder')
    await MeshoptDecoder.ready
    return { 'meshopt.decoder': MeshoptDecoder }
  },
  KHR_draco_mesh_compression: async () => ({ 'draco3d.decoder': await (draco ??= loadDraco()) }),
}

async function loadDraco(): Promise<unknown> {
  const [script, wasm] = await Promise.all([
    import('draco3dgltf/draco_decoder_gltf_nodejs.js'),
    import('draco3dgltf/draco_decoder_gltf.wasm?url&inline'),
  ])
  return (unwrapped(script) as unknown as typeof script.default)(await inlineWasm(wasm.default))
}

/** Throws for a required extension that is not supported, and strikes all such from the JSON. */
export function checkExtensions(json: GLTF.IGLTF): void {
  const isSupported = (name: string): boolean => EXTENSIONS.some(({ EXTENSION_NAME }) => EXTENSION_NAME === name)
  const lacking = json.extensionsRequired?.find((name) => !isSupported(name) && !HARMLESS.includes(name))
  if (lacking) throw new Error(`it requires the extension ${lacking}, which is not supported.${ADVICE[lacking] ?? ''}`)
  json.extensionsRequired = json.extensionsRequired?.filter(isSupported) ?? []
  json.extensionsUsed = [...new Set([...json.extensionsRequired, ...(json.extensionsUsed ?? [])])].filter(isSupported)
}

export async function readerFor({ extensionsUsed = [] }: GLTF.IGLTF): Promise<WebIO> {
  const decoders = await Promise.all(extensionsUsed.map((name) => DECODERS[name]?.()))
  return new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions(EXTENSIONS)
    .registerDependencies(Object.assign({}, ...decoders))
}
