import type { Tool } from 'skerry/systems'

/** What the toolbar is set to. */
export interface Choice {
  /** `view` turns the camera with the main button, for touch screens and trackpads. */
  tool: Tool | 'view'
  radius: number
  strength: number
  falloff: number
  height: number
  layer: number
}
