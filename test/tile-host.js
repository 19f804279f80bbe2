// A static host of generated elevation tiles, on this machine, which a test can give the habits of real hosts.
import { createHash } from 'node:crypto'
import { createServer } from 'node:http'
import { writePicture } from 'skerry/formats'

export const SIDE = 64
export const ZOOM = 12
/** Metres across a pixel of the finest zoom, on the equator. */
export const PIXEL = 40_075_016.686 / SIDE / 2 ** ZOOM

/** Of metres east and south of longitude and latitude 0. */
export const plateau = (x, z) => 2000 + 40 * Math.sin(x / 900) * Math.cos(z / 1300)

/** `border` is the pixels of its neighbours that it repeats on each side. */
export function terrariumTile(zoom, x, y, height = plateau, { side = SIDE, border = 0 } = {}) {
  const width = side + 2 * border
  const data = new Uint8Array(3 * width * width)
  const tileMetres = SIDE * PIXEL * 2 ** (ZOOM - zoom)
  const metres = (tile, pixel) => (tile - 2 ** (zoom - 1) + (pixel - border + 0.5) / side) * tileMetres
  for (let at = 0; at < width * width; at++) {
    const value = Math.round(256 * (height(metres(x, at % width), metres(y, Math.floor(at / width))) + 32_768))
    data.set([value >> 16, value >> 8, value], 3 * at)
  }
  return writePicture({ width, height: width, data })
}

/** What a single-page host, such as Vite, answers for a file that it lacks. */
export function indexPage(response) {
  response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html>\n<title>A game</title>')
}

/** What a host answers to a key that it does not accept. */
export function refusedKey(response) {
  response.writeHead(403, { 'content-type': 'application/json' }).end('{"message":"Invalid key"}')
}

/** What a host answers that adds its CORS headers only to the files that it has. */
export function notFoundWithoutCors(response) {
  response.removeHeader('access-control-allow-origin')
  response.writeHead(404).end()
}

/** A byte now and then, for ever. */
export function trickle(response) {
  response.writeHead(200)
  const timer = setInterval(() => response.write('.'), 5)
  response.on('close', () => clearInterval(timer))
}

export function silence() {}

/** The first and last byte that a request asks for, if it names any. */
export const rangeOf = (request) => request.headers.range?.match(/\d+/g).map(Number)

function sendFile(request, response, bytes) {
  const etag = `"${createHash('md5').update(bytes).digest('hex')}"`
  response.setHeader('etag', etag)
  response.setHeader('accept-ranges', 'bytes')
  if (request.headers['if-none-match'] === etag) return response.writeHead(304).end()
  const range = rangeOf(request)
  if (!range) return response.end(bytes)
  const part = bytes.subarray(range[0], range[1] + 1)
  response.statusCode = 206
  response.setHeader('content-range', `bytes ${range[0]}-${range[0] + part.length - 1}/${bytes.length}`)
  response.end(part)
}

/**
 * `answer(path, zoom, x, y)` may take its time. It gives a status, `[status, headers]`, a file's bytes, a function that
 * is called with the response and the request, such as `trickle`, or nothing for the usual tile.
 */
export async function tileHost(answer = () => {}) {
  const log = []
  const flight = { now: 0, most: 0 }
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1')
    log.push({ path: pathname, time: performance.now(), headers: request.headers })
    flight.now++
    flight.most = Math.max(flight.most, flight.now)
    const [zoom, x, y] = pathname.match(/\d+/g)?.map(Number) ?? []
    const reply = (await answer(pathname, zoom, x, y)) ?? (zoom <= ZOOM ? await terrariumTile(zoom, x, y) : 404)
    flight.now--
    response.setHeader('access-control-allow-origin', '*')
    if (typeof reply === 'function') reply(response, request)
    else if (reply instanceof Uint8Array) sendFile(request, response, reply)
    else response.writeHead(...[reply].flat()).end()
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  const address = `http://127.0.0.1:${server.address().port}`
  return {
    address,
    template: `${address}/{z}/{x}/{y}.png`,
    log,
    flight,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}
