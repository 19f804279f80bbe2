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
  known.KHRMaterialsTransmission,
  known.KHRMaterialsUnlit,
  known.KHRMeshQuantization,
  known.KHRNodeVisibility,
  known.KHRTextureBasisu,
  known.KHRTextureTransform,
]

/** A model's own lights and its other looks are not read, and it is whole without them. */
const HARMLESS = ['KHR_lights_punctual', 'KHR_materials_variants']

/** Exporters write these for most materials, and a model looks much the same without them. */
const SLIGHT = ['KHR_materials_ior', 'KHR_materials_specular', 'KHR_materials_volume', 'KHR_xmp_json_ld', 'KHR_xmp']

let draco: Promise<unknown> | undefined

/** Each is fetched when a model first needs it. */
const DECODERS: Record<string, () => Promise<Record<string, unknown>>> = {
  EXT_meshopt_compression: async () => {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder')
    await MeshoptDecoder.ready
    return { 'meshopt.decoder': MeshoptDecoder }
  },
  KHR_draco_mesh_compression: async () => {
    draco ??= loadDraco()
    return { 'draco3d.decoder': await draco }
  },
}

async function loadDraco(): Promise<unknown> {
  const [script, wasm] = await Promise.all([
    import('draco3dgltf/draco_decoder_gltf_nodejs.js'),
    import('draco3dgltf/draco_decoder_gltf.wasm?url&inline'),
  ])
  return (unwrapped(script) as unknown as typeof script.default)(await inlineWasm(wasm.default))
}

function isSupported(name: string): boolean {
  return EXTENSIONS.some(({ EXTENSION_NAME }) => EXTENSION_NAME === name)
}

/** For the standard extensions that a model uses and is shown without. Most others are an editor's own notes. */
export function extensionWarnings({ extensionsUsed = [], textures = [] }: GLTF.IGLTF): string[] {
  const ofTextures = textures.flatMap(({ extensions = {} }) => Object.keys(extensions))
  const unremarked = [...HARMLESS, ...SLIGHT, ...ofTextures]
  const ignored = extensionsUsed.filter(
    (name) => /^(KHR|EXT)_/.test(name) && !isSupported(name) && !unremarked.includes(name),
  )
  return ignored.length > 0 ? [`It is shown without what is not supported: ${ignored.join(', ')}.`] : []
}

/** Throws for a required extension that is not supported, and strikes all such from the JSON. */
export function checkExtensions(json: GLTF.IGLTF): void {
  const lacking = json.extensionsRequired?.find((name) => !isSupported(name) && !HARMLESS.includes(name))
  if (lacking) throw new Error(`it requires the extension ${lacking}, which is not supported.`)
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
