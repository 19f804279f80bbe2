// Nothing here needs the packages' source in Node, so plain scripts can use it too.

export const reaches = (page, state) => page.waitForSelector(`body[data-state=${state}]`, { state: 'attached' })

/** Calls a function in the page, with the public API and the world. */
export function inPage(page, work) {
  const modules = ['core', 'systems', 'render'].map((name) => `await import('/packages/${name}/src/index.ts')`)
  return page.evaluate(`(async () => (${work})(Object.assign({}, ${modules}), app.world))()`)
}
