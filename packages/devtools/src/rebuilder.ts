import type { FolderApi } from 'tweakpane'

/** Gives a function that fills a folder afresh whenever `signature` has changed. */
export function rebuilder(folder: FolderApi, signature: () => string, fill: () => void): () => void {
  let shown: string | undefined
  return () => {
    const now = signature()
    if (now === shown) return
    shown = now
    for (const child of [...folder.children]) child.dispose()
    fill()
  }
}
