import { defineSystem, Time, type Plugin, type World } from 'skerry/core'
import { SoundPlayed } from 'skerry/systems'
import { Mixer, type Shot } from './mixer.ts'

/** What browsers count as a gesture, before which they keep a page silent. */
const GESTURES = ['pointerdown', 'pointerup', 'keydown', 'touchend']
/** Seconds that a one-shot waits for the audio context to start. Any later, it would be out of place. */
const LONGEST_WAIT = 1

/** Plays Sounds and `playSound`, as the camera hears them. It starts at the first gesture, and rests while the clock does. */
export function audio(): Plugin {
  return (app) => {
    let mixer: Mixer | undefined
    let waiting: { shot: Shot; seconds: number }[] = []
    let wasPressed = false
    const listening = new AbortController()
    const { signal } = listening

    function wake(): void {
      mixer ??= new Mixer()
      mixer.context.resume().catch(() => {})
    }

    /** A hidden page gets no frames, so nothing else would stop its sounds. */
    function followVisibility(): void {
      if (document.hidden) void mixer?.context.suspend()
      else if (mixer) wake()
    }

    /** A gamepad's buttons send no events. */
    function wakeByGamepad(): void {
      const isPressed = isGamepadPressed()
      if (isPressed && !wasPressed && !document.hidden) wake()
      wasPressed = isPressed
    }

    function run(world: World): void {
      const isRunning = mixer?.context.state === 'running'
      if (!isRunning) {
        wakeByGamepad()
        for (const entry of waiting) entry.seconds += world.resource(Time).frameDelta
        waiting = waiting.filter(({ seconds }) => seconds < LONGEST_WAIT)
      }
      for (const shot of world.read(SoundPlayed)) waiting.push({ shot, seconds: 0 })
      mixer?.update(world, isRunning ? waiting.splice(0).map(({ shot }) => shot) : [])
    }

    for (const gesture of GESTURES) addEventListener(gesture, wake, { signal, capture: true })
    document.addEventListener('visibilitychange', followVisibility, { signal })
    if (navigator.userActivation?.hasBeenActive) wake()
    app.onDispose(() => {
      listening.abort()
      void mixer?.context.close()
    })
    app.add(defineSystem({ name: 'AudioSystem', phase: 'preRender', run }))
  }
}

function isGamepadPressed(): boolean {
  try {
    return navigator.getGamepads().some((pad) => pad?.buttons.some(({ pressed }) => pressed))
  } catch {
    // An insecure page has no such function, and a frame's permissions policy can forbid it.
    return false
  }
}
