import { definePass, defineScreenShader } from 'skerry/render'

const OUTLINE = defineScreenShader(`
  uniform sampler2D u_depth;

  // On a plane this changes evenly across the picture, so only a step or a fold makes its second difference large.
  float nearness(ivec2 offset) {
    ivec2 texel = clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), textureSize(u_depth, 0) - 1);
    return 1.0 / distanceAhead(texelFetch(u_depth, texel, 0).r);
  }

  void main() {
    // The shares of its distance by which a pixel stands out as its line begins to show, and is full.
    const vec2 STEP = vec2(0.02, 0.08);
    const vec3 INK = vec3(0.01);
    // Metres beyond which there are no lines, or the horizon would have one.
    const float FURTHEST = 10000.0;
    float here = nearness(ivec2(0));
    float around = nearness(ivec2(1, 0)) + nearness(ivec2(-1, 0)) + nearness(ivec2(0, 1)) + nearness(ivec2(0, -1));
    writeLight(INK, smoothstep(STEP.x, STEP.y, 4.0 - around / here) * step(1.0, here * FURTHEST));
  }`)

/** Draws a line of ink wherever one thing stands in front of another. Smoke and glass come later, and so lie over it. */
export const OutlinePass = definePass({
  name: 'outline',
  before: 'transparent',
  run: ({ copyScene, drawScreen }) => drawScreen(OUTLINE, { u_depth: copyScene().depth }, 'alpha'),
})
