/** The panels that would lie on top of each other on a narrow screen, where the style shows only the front one. */
type Panel = 'side' | 'import' | 'editor'

let open: Panel[] = []

/** Notes that a panel has been opened, which brings it to the front, or closed, which uncovers the one before. */
export function setOpen(panel: Panel, isOpen: boolean): void {
  open = [...open.filter((other) => other !== panel), ...(isOpen ? [panel] : [])]
  document.body.dataset.front = open.at(-1) ?? ''
}
