import type { GeoTIFFImage } from 'geotiff'
import type { Vector2 } from 'skerry/core'
import { degreesToMetres, FOOT, US_SURVEY_FOOT } from '../geography.ts'

// Codes from the EPSG registry and the GeoTIFF standard.
const UNITS: Record<number, number> = { 9001: 1, 9002: FOOT, 9003: US_SURVEY_FOOT, 9036: 1000 }
const GEOGRAPHIC = 2
const WEB_MERCATOR = [3857, 3785, 900_913]
const MERCATOR_RADIUS = 6_378_137

interface Place {
  spacing: Vector2
  southFirst: boolean
  heightUnit: number | undefined
}

export async function georeference(image: GeoTIFFImage, unitName: string): Promise<Place | undefined> {
  const { fileDirectory } = image
  const scale = await fileDirectory.loadValue('ModelPixelScale')
  const tie = (await fileDirectory.loadValue('ModelTiepoint')) ?? [0, 0, 0, 0, 0]
  const matrix = await fileDirectory.loadValue('ModelTransformation')
  const grid = scale
    ? { cell: [scale[0], Math.abs(scale[1])], down: -scale[1], top: tie[4] + tie[1] * scale[1] }
    : matrix && {
        cell: [Math.hypot(matrix[0], matrix[4]), Math.hypot(matrix[1], matrix[5])],
        down: matrix[5],
        top: matrix[7],
      }
  if (!grid?.cell.every((size) => size > 0)) return undefined

  const keys = image.getGeoKeys() ?? {}
  const middle = grid.top + (grid.down * image.getHeight()) / 2
  const inFeet = (text: string): number | undefined =>
    /\b(ft|ftUS|foot|feet)\b|Foot_US/i.test(text) ? FOOT : undefined
  const citation = `${keys.GTCitationGeoKey} ${keys.PCSCitationGeoKey}`
  // Web Mercator's metres are true only at the equator.
  const unit = WEB_MERCATOR.includes(keys.ProjectedCSTypeGeoKey)
    ? 1 / Math.cosh(middle / MERCATOR_RADIUS)
    : (UNITS[keys.ProjLinearUnitsGeoKey] ?? keys.ProjLinearUnitSizeGeoKey ?? inFeet(citation) ?? 1)
  const cell = grid.cell as Vector2
  const inDegrees =
    keys.GTModelTypeGeoKey === undefined
      ? cell[0] < 0.01 && Math.abs(middle) <= 90
      : keys.GTModelTypeGeoKey === GEOGRAPHIC
  return {
    spacing: inDegrees ? degreesToMetres(cell, middle) : [cell[0] * unit, cell[1] * unit],
    southFirst: grid.down > 0,
    heightUnit: UNITS[keys.VerticalUnitsGeoKey] ?? inFeet(unitName),
  }
}
