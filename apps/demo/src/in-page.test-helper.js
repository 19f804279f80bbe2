// Nothing here needs the packages' source in Node, so plain scripts can use it too.

export const reaches = (page, state) => page.waitForSelector(`body[data-state=${state}]`, { state: 'attached' })

const API = '/test/api.js'

/** Calls a function in the page, with the public API and the world. `more` are paths of modules to add to that API. */
export function inPage(page, work, more = []) {
  const modules = [API, ...more].map((path) => `await import('${path}')`)
  return page.evaluate(`(async () => (${work})(Object.assign({}, ${modules}), app.world))()`)
}
