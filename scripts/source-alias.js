import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export const root = join(import.meta.dirname, '..')

const { paths } = JSON.parse(readFileSync(join(root, 'tsconfig.base.json'), 'utf8')).compilerOptions

/** Points `skerry/…` at the source, as the type checker does, so that an edit needs no build. */
export const alias = Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, join(root, file)]))
