// Each of these runs in a page, before its scripts.

/** Keeps the GL objects that have not been deleted in `window.glObjects`. */
function countGlObjects() {
  const { prototype } = WebGL2RenderingContext
  window.glObjects = new Set()
  // A lost context cannot list a program's shaders, and takes them with it. All else must still be deleted.
  const forgetShaders = () =>
    window.glObjects.forEach((made) => made instanceof WebGLShader && window.glObjects.delete(made))
  addEventListener('webglcontextlost', forgetShaders, true)
  for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArray', 'Program', 'Shader']) {
    const create = prototype[`create${kind}`]
    const remove = prototype[`delete${kind}`]
    prototype[`create${kind}`] = function (...given) {
      const made = create.apply(this, given)
      window.glObjects.add(made)
      return made
    }
    prototype[`delete${kind}`] = function (object) {
      window.glObjects.delete(object)
      remove.call(this, object)
    }
  }
}

/** Rapier and the decoders have heaps of their own. `window.wasmBytes()` sums those that are still in use. */
function countWasmMemory() {
  const memories = []
  for (const name of ['instantiate', 'instantiateStreaming']) {
    const instantiate = WebAssembly[name]
    WebAssembly[name] = async (...given) => {
      const made = await instantiate(...given)
      for (const part of Object.values((made.instance ?? made).exports))
        if (part instanceof WebAssembly.Memory) memories.push(new WeakRef(part))
      return made
    }
  }
  window.wasmBytes = () => memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0)
}

/** The demo catches its errors and shows them, so they would never reach the console. */
function logAlerts() {
  // The soak takes the context away itself, and a slow machine may be late in giving it back.
  const isOwnDoing = (text) => text.includes('graphics card')
  new MutationObserver((changes) => {
    for (const { target } of changes)
      if (target.role === 'alert' && !isOwnDoing(target.textContent)) console.error(target.textContent)
  }).observe(document, { subtree: true, attributeFilter: ['role'] })
}

export const PROBES = [countGlObjects, countWasmMemory, logAlerts]
