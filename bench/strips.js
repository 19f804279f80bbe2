import { compare } from './report.js'

/** Runs in the page: 256 instances of a 16x16 patch, as a list, as strips with restarts, and as one joined strip. */
function drawPatches() {
  const gl = Object.assign(document.createElement('canvas'), { width: 960, height: 540 }).getContext('webgl2', {
    antialias: false,
  })
  const program = gl.createProgram()
  const sources = {
    [gl.VERTEX_SHADER]: `void main() {
      ivec2 cell = ivec2(gl_InstanceID % 16, gl_InstanceID / 16) * 16 + ivec2(gl_VertexID % 17, gl_VertexID / 17);
      gl_Position = vec4(vec2(cell) / 128.0 - 1.0, 0, 1); }`,
    [gl.FRAGMENT_SHADER]: 'out lowp vec4 colour; void main() { colour = vec4(1); }',
  }
  for (const [kind, source] of Object.entries(sources)) {
    const shader = gl.createShader(Number(kind))
    gl.shaderSource(shader, `#version 300 es\n${source}`)
    gl.compileShader(shader)
    gl.attachShader(program, shader)
  }
  gl.linkProgram(program)
  gl.useProgram(program)
  const rows = Array.from({ length: 16 }, (_, row) =>
    Array.from({ length: 34 }, (_, at) => 17 * (row + (at & 1)) + (at >> 1)),
  )
  const ways = [
    [gl.TRIANGLE_STRIP, rows.flatMap((row) => [...row, 0xffff])],
    [gl.TRIANGLE_STRIP, rows.flatMap((row) => [row[0], ...row, row.at(-1)])],
    [gl.TRIANGLES, rows.flatMap((row) => row.slice(2).flatMap((_, at) => row.slice(at, at + 3)))],
  ]
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer())
  const times = ways.map(() => [])
  for (let round = 0; round < 16; round++)
    for (const [way, [mode, indices]] of ways.entries()) {
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.from(indices), gl.STATIC_DRAW)
      const start = performance.now()
      gl.drawElementsInstanced(mode, indices.length, gl.UNSIGNED_SHORT, 0, 256)
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
      if (round > 0) times[way].push(performance.now() - start)
    }
  return times
}

export async function strips(openPage) {
  const page = await openPage('bench/script.html', 'bench')
  compare('256 patches', ['strips with restarts', 'one joined strip', 'a list'], await page.evaluate(drawPatches))
  await page.close()
}
