import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest'
import { launchBrowser } from '../scripts/browser.js'

/** Gives a test file a browser, and a function that opens a page of the checkout. An error in any page fails the test. */
export function useBrowser() {
  const errors = []
  let browser
  beforeAll(async () => void (browser = await launchBrowser()))
  afterAll(() => browser.close())
  afterEach(() => expect(errors.splice(0)).toEqual([]))

  return async function open(path, { context, before, draws = true, ...options } = {}) {
    context ??= await browser.newContext({ viewport: { width: 320, height: 200 }, ...options })
    const page = await context.newPage()
    page.setDefaultTimeout(90_000)
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => /GL_INVALID|WebGL: INVALID/.test(message.text()) && errors.push(message.text()))
    if (!draws) await page.addInitScript(skipDraws)
    if (before) await page.addInitScript(before)
    await page.goto(new URL(path, inject('address')).href)
    return page
  }
}

/** A software renderer spends most of a test's time on frames and on fragment shaders, which a test that reads no pixel can do without. */
function skipDraws() {
  const { prototype } = WebGL2RenderingContext
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced', 'blitFramebuffer'])
    prototype[name] = () => {}
  const { shaderSource } = prototype
  prototype.shaderSource = function (shader, source) {
    const isVertex = source.includes('gl_Position')
    shaderSource.call(this, shader, isVertex ? source : '#version 300 es\nvoid main() {}')
  }
}

/** Gives a test file one page of stage.html. `run` calls a function there, with the contents of stage.js. */
export function useStage(options) {
  const open = useBrowser()
  const stage = {
    open,
    run: (work, input) => stage.page.evaluate(`(${work})(window.sk, ${JSON.stringify(input)})`),
  }
  beforeAll(async () => {
    stage.page = await open('test/stage.html', options)
    await stage.page.waitForFunction(() => window.sk)
  })
  return stage
}
