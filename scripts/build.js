// Writes dist/: the bundles, their licences, and types.
import { execFileSync } from 'node:child_process'
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { bundle } from './bundle.js'
import { alias, root } from './source-alias.js'

await bundle(join(root, 'dist'))

// The Basis transcoder is bundled from three.js's package, which does not carry its licence.
appendFileSync(
  join(root, 'dist/LICENSES.md'),
  '\n## Basis Universal transcoder (Apache-2.0)\n\nCopyright Binomial LLC. The text of the Apache License 2.0 is above.\n',
)

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  cwd: root,
  stdio: 'inherit',
})

// An installed package has no path aliases, so its types must refer to each other by relative path.
const types = join(root, 'dist/types')
for (const name of readdirSync(types, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  const file = join(types, name)
  const locate = (source) => relative(dirname(file), join(types, relative(join(root, 'packages'), source)))
  const rewrite = (whole, id) => {
    const path = id in alias ? `./${locate(alias[id]).replaceAll('\\', '/')}` : id
    return path.startsWith('.') ? `'${path.replace(/\.ts$/, '.js')}'` : whole
  }
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=from |import\()['"]([^'"]+)['"]/g, rewrite))
}
