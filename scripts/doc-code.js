// The TypeScript in the manual. Each block starts with its file's name, as a comment, and each page is a folder.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from './source-alias.js'

/**
 * The code by its path, such as `tutorial/main.ts`. Where a page writes a file again, what it had until then is in a
 * folder of its own, such as `tutorial-1`.
 */
export function docCode() {
  const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  const files = {}
  for (const page of pages.filter((name) => name.endsWith('.md'))) {
    const stages = stagesOf(page)
    for (const [index, stage] of stages.entries()) {
      const folder = basename(page, '.md') + (index < stages.length - 1 ? `-${index + 1}` : '')
      for (const [name, code] of Object.entries(stage)) files[`${folder}/${name}`] = code
    }
  }
  return files
}

/** The reader's folder before each rewriting of a file, and at the end. */
function stagesOf(page) {
  const stages = [{}]
  for (const [, code] of readFileSync(join(root, page), 'utf8').matchAll(/^```ts\n([^]*?)^```/gm)) {
    const name = code.match(/^\/\/ ([\w.-]+\.ts)\n/)?.[1]
    if (!name) throw new Error(`A block of code in ${page} does not start with its file's name:\n${code}`)
    if (name in stages.at(-1)) stages.push({ ...stages.at(-1) })
    stages.at(-1)[name] = code
  }
  return stages
}
