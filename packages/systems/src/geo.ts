export { climateAt, type Climate } from './geo/climate.ts'
export type { Credit } from './geo/credit.ts'
export { openImagery, openTerrain, type ImageryOptions, type OpenTerrainOptions } from './geo/open.ts'
export type { Imagery, StreamSource } from './terrain/stream.ts'
