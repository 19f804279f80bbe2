import { onDiscard } from './shelf.ts'

onDiscard((id) => {
  for (const notice of document.querySelectorAll<HTMLElement>('[data-record]'))
    if (notice.dataset.record === id) notice.remove()
})

/** Has a notice that says that a record is kept go when that record is deleted. */
export function untilDiscarded(id: string, notice: HTMLElement): void {
  notice.dataset.record = id
}
