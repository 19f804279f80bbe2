// A static host of generated elevation tiles, on this machine, which a test can make slow or faulty.
import { createServer } from 'node:http'
import { writePicture } from 'skerry/formats'

export const [SIDE, ZOOM] = [64, 12]
/** Metres across a pixel of the finest zoom, on the equator. */
export const PIXEL = 40_075_016.686 / SIDE / 2 ** ZOOM

/** Of metres east and south of longitude and latitude 0. */
export const plateau = (x, z) => 2000 + 40 * Math.sin(x / 900) * Math.cos(z / 1300)

export function terrariumTile(zoom, x, y, height = plateau) {
  const data = new Uint8Array(3 * SIDE * SIDE)
  const metres = (tile, pixel) => ((tile - 2 ** (zoom - 1)) * SIDE + pixel + 0.5) * PIXEL * 2 ** (ZOOM - zoom)
  for (let at = 0; at < SIDE * SIDE; at++) {
    const value = Math.round(256 * (height(metres(x, at % SIDE), metres(y, Math.floor(at / SIDE))) + 32_768))
    data.set([value >> 16, value >> 8, value], 3 * at)
  }
  return writePicture({ width: SIDE, height: SIDE, data })
}

/** `answer(path)` may give a status, `[status, headers]` or bytes, or nothing for the usual tile. It may take its time. */
export async function tileHost(answer = () => {}) {
  const log = []
  const flight = { now: 0, most: 0 }
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1')
    log.push({ path: pathname, time: performance.now() })
    flight.most = Math.max(flight.most, ++flight.now)
    const [zoom, x, y] = pathname.match(/\d+/g)?.map(Number) ?? []
    const reply = (await answer(pathname, zoom, x, y)) ?? (zoom <= ZOOM ? await terrariumTile(zoom, x, y) : 404)
    flight.now--
    response.setHeader('access-control-allow-origin', '*')
    if (!(reply instanceof Uint8Array)) return response.writeHead(...[reply].flat()).end()
    const range = request.headers.range?.match(/\d+/g).map(Number)
    response.writeHead(range ? 206 : 200).end(range ? reply.subarray(range[0], range[1] + 1) : reply)
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  const address = `http://127.0.0.1:${server.address().port}`
  return {
    address,
    template: `${address}/{z}/{x}/{y}.png`,
    log,
    flight,
    close: () => (server.closeAllConnections(), server.close()),
  }
}
