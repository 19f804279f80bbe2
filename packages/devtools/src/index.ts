export { devtools, Inspector, type DevtoolsOptions, type InspectorState } from './devtools.ts'
export { LivePane, type LivePaneOptions } from './live-pane.ts'
export { DebugOverlay } from './overlay.ts'
