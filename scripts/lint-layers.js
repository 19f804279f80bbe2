// An ESLint rule: inside a package, folders form layers and files form no circle. Imports of types count too.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'

const isEntryPoint = (path) => /(^|[\\/])(index|internal|built-in-components|formats|geo|physics)\.ts$/.test(path)

/** The TypeScript files that one imports by a relative path. A lazy `import()` is no tie between them. */
function importsOf(file) {
  const paths = [...readFileSync(file, 'utf8').matchAll(/ from '(\.[^']+\.ts)'/g)]
  return paths.map(([, path]) => join(dirname(file), path)).filter(existsSync)
}

/** The files on a way of imports from one to another, or undefined. */
function wayBetween(from, to, seen = new Set()) {
  if (from === to) return [to]
  if (seen.has(from)) return undefined
  seen.add(from)
  for (const next of importsOf(from)) {
    const rest = wayBetween(next, to, seen)
    if (rest) return [from, ...rest]
  }
}

/** Its option is `{ root, layers }`. A folder may import from those before it, and '.' stands for the root's own files. */
export const layers = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create({ filename, options: [{ root, layers }], report }) {
    const named = (path) => relative(root, path)
    const folderOf = (path) => (named(path).includes(sep) ? named(path).split(sep)[0] : '.')

    function check(node) {
      const path = node.source?.value.split('?')[0]
      if (!path?.startsWith('.')) return
      const target = join(dirname(filename), path)
      const circle = existsSync(target) && wayBetween(target, filename)
      if (circle) report({ node, message: `These import each other in a circle: ${circle.map(named).join(' -> ')}.` })
      if (!layers || isEntryPoint(filename)) return
      const [from, to] = [filename, target].map(folderOf)
      if (!layers.includes(from)) report({ node, message: `Give the folder ${from} its place in eslint.config.js.` })
      else if (layers.indexOf(to) > layers.indexOf(from))
        report({ node, message: `${from} may not import from ${to}. The layers are: ${layers.join(', ')}.` })
    }

    return { ImportDeclaration: check, ExportNamedDeclaration: check }
  },
}
