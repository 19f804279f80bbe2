import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { findShaderTraps } from './shader-traps.js'
import { root } from './source-alias.js'

/** Every .glsl file, and every template string with GLSL in it, in the engine, the demo, the examples and the manual. */
function shippedShaders() {
  const shaders = {}
  for (const folder of ['packages/render/src', 'packages/systems/src', 'apps/demo/src', 'examples', 'docs'])
    for (const name of readdirSync(join(root, folder), { recursive: true }).filter((name) =>
      /\.(glsl|ts|md)$/.test(name),
    )) {
      const text = readFileSync(join(root, folder, name), 'utf8')
      const templates = text.replaceAll('```', '').match(/`[^`]*`/g) ?? []
      const glsl = templates.filter(
        (template) => /\b(vec[234]|float|discard)\b/.test(template) && template.includes(';'),
      )
      if (name.endsWith('.glsl')) shaders[join(folder, name)] = text
      else if (glsl.length > 0) shaders[join(folder, name)] = glsl.join('\n')
    }
  return shaders
}

test('no shader that we ship steps in a known trap of Direct3D, Metal or Android', () => {
  const shaders = shippedShaders()
  expect(Object.keys(shaders)).toContain(join('packages/render/src/grass/grass.vert.glsl'))
  expect(Object.keys(shaders)).toContain(join('examples/render-system/beacon.ts'))
  expect(findShaderTraps(shaders)).toEqual([])
})

test.each([
  ['shadow map', 'uniform sampler2DShadow map; float f() { return textureLod(map, vec3(0), 0.0); }'],
  ['shadow map', 'uniform sampler2DShadow map; float f() { return textureGrad(map, vec3(0), dx, dy); }'],
  ['flat', 'flat out vec4 v_tint;'],
  ['derivative', 'vec4 read(vec2 uv) {\n return texture(map, uv); }\nvoid main() { for (;i < n;) sum += read(uv); }'],
  ['switch', 'switch (kind) { case 0: break; }'],
  ['nested loop', 'for (;i < 2; i++) { for (;j < 2; j++) { if (found) return; } }'],
  ['condition', 'for (;;) { break; }'],
  ['condition', 'while (i++ < 3) { sum += 1.0; }'],
  ['structs', 'const Wave WAVES[2] = Wave[](Wave(1.0), Wave(2.0));'],
  ['invariance', 'invariant gl_Position;'],
  ['mipmap', 'ivec2 size = textureSize(map, level);'],
  ['packing', 'uint word = packSnorm2x16(normal.xz);'],
  ['smoothstep', 'float share = smoothstep(1.0, 0.35, far);'],
  ['smoothstep', 'const vec2 ENDS = vec2(1.5, 0.3); float share = smoothstep(ENDS.x, ENDS.y, far);'],
])('the trap of the %s is found (%#)', (trap, source) => {
  expect(findShaderTraps({ sample: source })).toEqual([expect.stringContaining(trap)])
})
