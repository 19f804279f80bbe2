const originals = new Map()

/**
 * Stands between the page and WebGL, to pose as another GPU or to watch calls. Each patch is called as
 * `(real, ...arguments)`, and '*' hears `(name, arguments)` of every call. Each use undoes the last.
 */
export function patchGl({ '*': listener, ...patches } = {}) {
  const { prototype } = WebGL2RenderingContext
  for (const [name, original] of originals) prototype[name] = original
  originals.clear()
  for (const [name, { value: original }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof original !== 'function' || name === 'constructor' || !(listener || name in patches)) continue
    originals.set(name, original)
    prototype[name] = function (...given) {
      listener?.(name, given)
      return name in patches ? patches[name](original.bind(this), ...given) : original.apply(this, given)
    }
  }
}
