import type { Plugin } from 'skerry/core'
import { addCamera, defineDrawSystem, definePass, defineScreenShader } from 'skerry/render'

const MAP = defineScreenShader(`
  uniform sampler2D u_map;
  // Its middle and its radius, in pixels.
  uniform vec3 u_disc;

  void main() {
    const vec3 RIM = vec3(1), MARKER = vec3(0.9, 0.15, 0.1);
    const float RIM_PIXELS = 2.0, MARKER_SIZE = 0.1;
    vec2 place = (gl_FragCoord.xy - u_disc.xy) / u_disc.z;
    float inside = (1.0 - length(place)) * u_disc.z;
    vec3 colour = mix(RIM, textureLod(u_map, 0.5 + 0.5 * place, 0.0).rgb, saturate(inside - RIM_PIXELS));
    bool isMarker = place.y > -MARKER_SIZE && place.y < MARKER_SIZE - 3.0 * abs(place.x);
    o_colour = vec4(isMarker ? MARKER : colour, saturate(inside));
  }`)

/** Metres above the player's camera, and radians across the picture. */
const ALTITUDE = 1200
const FIELD_OF_VIEW = 0.6
/** Shares of the screen's height: the map's width, and the gap from the corner. */
const SIZE = 0.36
const MARGIN = 0.03

/** Shows the world from above in the screen's lower right corner, with the way ahead upward. */
export const minimap: Plugin = (app) => {
  let map: WebGLTexture | undefined

  const MinimapCameraSystem = defineDrawSystem({
    name: 'MinimapCameraSystem',
    update(frame) {
      const { position, yaw } = frame.lens.pose
      const pixels = Math.ceil(SIZE * frame.screen.height)
      map = addCamera(frame, {
        name: 'minimap',
        pose: {
          position: [position[0], position[1] + ALTITUDE, position[2]],
          yaw,
          pitch: -Math.PI / 2,
          roll: 0,
          scale: 1,
        },
        width: pixels,
        height: pixels,
        fieldOfView: FIELD_OF_VIEW,
      })
    },
  })

  // After the last of the screen's own passes, colours are as they are shown.
  const MinimapPass = definePass({
    name: 'minimap',
    after: 'edges',
    run({ frame, drawScreen }) {
      const { width, height } = frame.screen
      const radius = (SIZE * height) / 2
      const inset = radius + MARGIN * height
      drawScreen(MAP, { u_map: map, u_disc: [width - inset, inset, radius] }, 'alpha')
    },
  })

  app.add(MinimapCameraSystem, MinimapPass)
}
