// A card appears in the midst of play, under fingers and keys that were meant for the game.

/** A finger that was down before the buttons came would click whichever is under it when it lifts. */
export function ignoreHeldPointers(buttons: HTMLElement): void {
  let wasPressedHere = false
  const onClick = (event: MouseEvent): void => {
    const isByPointer = event.detail > 0
    if (!isByPointer || wasPressedHere) return
    event.preventDefault()
    event.stopPropagation()
  }
  buttons.addEventListener('pointerdown', () => (wasPressedHere = true))
  buttons.addEventListener('click', onClick, { capture: true })
}

/** Space is the jump. Enter still presses a button. */
export function ignoreSpace(buttons: HTMLElement): void {
  for (const type of ['keydown', 'keyup'] as const)
    buttons.addEventListener(type, (event) => event.code === 'Space' && event.preventDefault())
}
