// The TypeScript in the manual. Each block starts with its file's name, as a comment, and each page is a folder.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from './source-alias.js'

/** The code by its path, such as `tutorial/main.ts`. A later block of the same name replaces an earlier one. */
export function docCode() {
  const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  const files = {}
  for (const page of pages.filter((name) => name.endsWith('.md')))
    for (const [, code] of readFileSync(join(root, page), 'utf8').matchAll(/^```ts\n([^]*?)^```/gm)) {
      const name = code.match(/^\/\/ ([\w.-]+\.ts)\n/)?.[1]
      if (!name) throw new Error(`A block of code in ${page} does not start with its file's name:\n${code}`)
      files[`${basename(page, '.md')}/${name}`] = code
    }
  return files
}
