// Innsbruck from above the valley, in MapLibre and in Skerry. Both wait for a frame's pixels before the next.
import * as maplibre from 'maplibre-gl'
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url'
import { createApp, Transform } from 'skerry/core'
import { openTerrain } from 'skerry/geo'
import { renderer, RenderStats } from 'skerry/render'
import { altitudeRamp, Camera, sky, terrain } from 'skerry/systems'
import { FIELD_OF_VIEW, HEIGHT, WIDTH } from './scene.js'

const EYE = { lon: 11.4, lat: 47.24, altitude: 2200, pitch: -0.35 }
const finish = (gl) => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))

const SIDES = {
  async maplibre(url, onPicture) {
    maplibre.setWorkerUrl(workerUrl)
    const container = document.body.appendChild(document.createElement('div'))
    container.style = `width: ${WIDTH}px; height: ${HEIGHT}px`
    const dem = { type: 'raster-dem', tiles: [url], encoding: 'mapbox', tileSize: 512, maxzoom: 12 }
    const layers = [
      { id: 'land', type: 'background', paint: { 'background-color': '#8a6' } },
      { id: 'shade', type: 'hillshade', source: 'shade' },
    ]
    const style = { version: 8, sources: { dem, shade: dem }, layers, terrain: { source: 'dem' } }
    const map = new maplibre.Map({
      container,
      style,
      maxPitch: 85,
      attributionControl: false,
      centerClampedToGround: false,
    })
    map.setVerticalFieldOfView((FIELD_OF_VIEW * 180) / Math.PI)
    map.jumpTo(
      map.calculateCameraOptionsFromCameraLngLatAltRotation(
        [EYE.lon, EYE.lat],
        EYE.altitude,
        0,
        90 + (EYE.pitch * 180) / Math.PI,
        0,
      ),
    )
    const gl = map.getCanvas().getContext('webgl2')
    let hasTile = false
    map.on('sourcedata', ({ tile }) => (hasTile ||= tile !== undefined))
    map.on('render', () => (finish(gl), hasTile && onPicture()))
    await map.once('idle')
    return () => (map.redraw(), gl)
  },
  async skerry(url, onPicture) {
    const canvas = document.body.appendChild(
      Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT }),
    )
    const app = createApp([sky(), renderer({ canvas, quality: 'low' })])
    const source = await openTerrain(url, { origin: [EYE.lon, EYE.lat], encoding: 'terrain-rgb', maxZoom: 12 })
    app.add(terrain({ source, material: { ramp: altitudeRamp({ snowLine: 2900 }) } }))
    app.world.spawn(
      Camera.with({ fieldOfView: FIELD_OF_VIEW }),
      Transform.with({ position: [0, EYE.altitude, 0], pitch: EYE.pitch }),
    )
    const gl = canvas.getContext('webgl2')
    const stats = app.world.resource(RenderStats)
    for (let last = performance.now(); !stats.settled || stats.tiles === 0;) {
      await new Promise(requestAnimationFrame)
      app.update(-(last - (last = performance.now())) / 1000)
      finish(gl)
      if (stats.tiles > 0) onPicture()
    }
    return () => (app.update(1 / 60), gl)
  },
}

window.bench = {
  async open(name, url) {
    const start = performance.now()
    let first
    const draw = await SIDES[name](url, () => (first ??= performance.now() - start))
    const settled = performance.now() - start
    const frames = Array.from({ length: 5 }, () => -performance.now() + (finish(draw()), performance.now()))
    return { first, settled, frame: frames.sort((a, b) => a - b)[2], picture: draw().canvas.toDataURL() }
  },
}
