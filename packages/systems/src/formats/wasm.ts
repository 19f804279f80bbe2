declare function atob(text: string): string
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>
  instantiate(module: object, imports: object): Promise<object>
}

/**
 * The options that have an Emscripten module take its wasm from a data URL. It would otherwise look for a file, which
 * Node and each bundler keep in a different place.
 */
export async function inlineWasm(dataUrl: string): Promise<object> {
  const text = atob(dataUrl.slice(dataUrl.indexOf(',') + 1))
  const module = await WebAssembly.compile(Uint8Array.from(text, (character) => character.charCodeAt(0)))
  return {
    // Without it, some work out that file's address from import.meta.url, which a classic script lacks.
    locateFile: (name: string) => name,
    instantiateWasm(imports: object, receive: (instance: object, module: object) => void): object {
      void WebAssembly.instantiate(module, imports).then((instance) => receive(instance, module))
      return {}
    },
  }
}
