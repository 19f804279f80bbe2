import type { IconNode } from 'lucide'

/** A forked log, in the style of the other icons. */
export const Log: IconNode = [
  ['circle', { cx: 6.5, cy: 17.5, r: 3.5 }],
  ['path', { d: 'M4 15l6-6V4h3v2l2-2a3.5 3.5 0 0 1 5 5L9 20M13 12l3-3' }],
]
