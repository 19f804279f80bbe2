// Finds GLSL that is valid, and runs here, but fails on some players' machines. The sources are ANGLE's lists of known
// failures (src/tests/*_expectations.txt), Chromium's webgl2_conformance_expectations.txt, and the GLSL ES 3.00 specification.

/** What lies between the bracket at `open` and its partner. */
function inside(source, open) {
  let depth = 0
  for (let at = open; at < source.length; at++) {
    if ('({['.includes(source[at])) depth++
    if (')}]'.includes(source[at])) depth--
    if (depth === 0) return source.slice(open + 1, at)
  }
  return source.slice(open + 1)
}

function splitOutsideBrackets(text, separator) {
  const parts = ['']
  for (let at = 0; at < text.length; at++) {
    const piece = '({['.includes(text[at]) ? text.slice(at, at + inside(text, at).length + 2) : text[at]
    if (piece === separator) parts.push('')
    else parts[parts.length - 1] += piece
    at += piece.length - 1
  }
  return parts.map((part) => part.trim())
}

function callsIn(source, pattern) {
  return [...source.matchAll(new RegExp(`\\b(${pattern})\\s*\\(`, 'g'))].map((match) => {
    const list = inside(source, match.index + match[0].length - 1)
    return { name: match[1], args: splitOutsideBrackets(list, ','), text: `${match[1]}(${list})` }
  })
}

function loopsIn(source) {
  return [...source.matchAll(/\b(for|while)\s*\(/g)].map((match) => {
    const head = inside(source, match.index + match[0].length - 1)
    const rest = source.slice(match.index + match[0].length + head.length + 1).trimStart()
    const body = rest.startsWith('{') ? inside(rest, 0) : splitOutsideBrackets(rest, ';')[0]
    const condition = match[1] === 'for' ? splitOutsideBrackets(head, ';')[1] : head
    return { condition, body, text: `${match[1]} (${head})` }
  })
}

/** The names of all that takes a derivative: built-in functions, and those that call them, however indirectly. */
function derivativeTakers(sources) {
  const names = new Set(['texture', 'textureProj', 'textureOffset', 'dFdx', 'dFdy', 'fwidth'])
  const functions = sources.flatMap((source) =>
    [...source.matchAll(/^\w+ (\w+)\([^)]*\) \{/gm)].map((match) => ({
      name: match[1],
      body: inside(source, match.index + match[0].length - 1),
    })),
  )
  for (const taker of names)
    for (const { name, body } of functions) if (name !== 'main' && callsIn(body, taker).length > 0) names.add(name)
  return names
}

/** The value of a literal, or of a constant or one of its components. NaN for anything else. */
function valueOf(expression, source) {
  const [, name, component] = expression.match(/^([A-Z_][A-Z_\d]*)(?:\.([xyzw]))?$/) ?? []
  if (!name) return Number(expression)
  const [, vector, scalar] = source.match(new RegExp(`\\b${name} = (?:vec\\d\\(([^)]*)\\)|([-\\d.e]+))`)) ?? []
  return Number(component ? vector?.split(',')['xyzw'.indexOf(component)] : scalar)
}

const matching = (pattern) => (source) => source.match(pattern) ?? []
const texts = (found) => found.map(({ text }) => text)
const isZero = (gradient) => /^vec\d\(0(\.0)?\)$/.test(gradient)

/** For each trap, what in a source steps in it. `all` is every source that it may be joined to. */
const TRAPS = {
  'Direct3D 11 reads a shadow map in every stage only by textureGrad with gradients of zero': (source, all) => {
    const samplers = all.flatMap((each) => [...each.matchAll(/sampler\w+Shadow (\w+)/g)].map(([, name]) => name))
    const reads = callsIn(source, 'texture(?!Size)\\w*').filter(({ args }) => samplers.includes(args[0]))
    return texts(reads.filter(({ name, args }) => name !== 'textureGrad' || !args.slice(2).every(isZero)))
  },
  'a flat varying has Metal rewrite indices, and Direct3D add a geometry shader': matching(/\bflat\s+(in|out)\b/g),
  'Direct3D 11 must unroll a loop that takes a derivative, or fails': (source, all) => {
    const takers = [...derivativeTakers(all)].join('|')
    return loopsIn(source).flatMap(({ body }) => texts(callsIn(body, takers)))
  },
  'Direct3D 11 mistranslates some switch statements': matching(/\bswitch\s*\(/g),
  'Direct3D 11 on NVIDIA mistranslates a return from a nested loop': (source) =>
    texts(loopsIn(source).flatMap(({ body }) => loopsIn(body).filter((inner) => /\breturn\b/.test(inner.body)))),
  'Direct3D 11 and Android fail on a loop whose condition is missing, or has a side effect': (source) =>
    texts(loopsIn(source).filter(({ condition }) => !condition || /\+\+|--|[^=!<>]=[^=]/.test(condition))),
  'Direct3D 11 and Android fail on constant arrays of structs': matching(/\bconst\s+[A-Z]\w*(\s*\[|\s+\w+\s*\[)/g),
  'Direct3D 11 does not keep invariance, and macOS misreads row-major matrices': matching(/\b(invariant|row_major)\b/g),
  'Direct3D 11 on NVIDIA gives a wrong size for a smaller mipmap': (source) =>
    texts(callsIn(source, 'textureSize').filter(({ args }) => args[1] !== '0')),
  'Metal on AMD fails the packing functions': matching(/\b(un)?pack(Snorm|Unorm|Half)2x16\b/g),
  'smoothstep is undefined unless its edges rise': (source) =>
    texts(callsIn(source, 'smoothstep').filter(({ args }) => valueOf(args[0], source) >= valueOf(args[1], source))),
}

/** Takes sources by their names, and gives a line for each trap that one of them steps in. */
export function findShaderTraps(sources) {
  const named = Object.entries(sources).map(([name, source]) => [name, source.replace(/\/\/.*|\/\*[^]*?\*\//g, '')])
  const all = named.map(([, source]) => source)
  return named.flatMap(([name, source]) =>
    Object.entries(TRAPS).flatMap(([trap, find]) => find(source, all).map((text) => `${name}: ${text}: ${trap}`)),
  )
}
