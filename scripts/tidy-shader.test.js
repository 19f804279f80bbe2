import { expect, test } from 'vitest'
import { tidyShader } from './tidy-shader.js'

test("a shipped shader has no comments, and each function's own constants stand where they are used", () => {
  const source = `// Metres.
const float SHARED = 2.0;

float one(float x) {
  // A reason.
  const float RATE = 1.0 / 12.0, LOW = -0.5, TWICE = 2.0 * RATE;
  const vec2 ENDS = vec2(0.25, 1), STEP = vec2(3);
  return x / RATE - LOW + ENDS.y * SHARED + STEP.x * TWICE;
}

float two(float x) {
  const float RATE = 3.0;
  return x * RATE;
}
`
  expect(tidyShader(source)).toBe(
    'const float SHARED=2.;' +
      'float one(float x){return x/(1./12.)-(-.5)+vec2(.25,1).y*SHARED+vec2(3).x*(2.*(1./12.));}' +
      'float two(float x){return x*3.;}\n',
  )
})
