/** A shader as it ships. A user's minifier leaves strings alone, so it loses here what only a reader needs. */
export function tidyShader(source) {
  const bare = source.replace(/ *\/\/.*/g, '').replace(/^\S.*\) \{\n[^]*?^\}/gm, withoutConstants)
  // No other file follows the one that has `main`, so none needs its constants.
  return (bare.includes('void main(') ? withoutConstants(bare) : bare)
    .replace(/^ +/gm, '')
    .replace(/^[^#\n].*/gm, (line) => line.replace(/ ?([=,*/{};<>?:&|]|(?<![-+] )[-+](?! ?[-+])) ?/g, '$1'))
    .replace(/\n+/g, '\n')
    .replace(/^\n/, '')
    .replace(/(?<=[;{}])\n(?=[^#])/g, '')
    .replace(/\b(\d+\.)0\b|\b0(?=\.\d)/g, '$1')
}

/** Some code with its own constants put where they are used. */
function withoutConstants(code) {
  const values = new Map()
  const undeclared = code.replace(/^ *const \w+ (.+);$/gm, (_, list) => {
    for (const [, name, value] of list.matchAll(/([A-Z_]+) = (.+?)(?=, [A-Z_]+ = |$)/g))
      values.set(name, /^([\d.]+|vec\d\([^()]*\))$/.test(value) ? value : `(${value})`)
    return ''
  })
  const inlined = (text) =>
    text.replace(/\b[A-Z_]+\b/g, (name) => (values.has(name) ? inlined(values.get(name)) : name))
  return inlined(undeclared)
}
