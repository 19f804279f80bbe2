// What a file's coordinates mean. This module brings proj4 and the EPSG registry with it, so it is loaded on demand.
import { toProj4, type GeoKeys } from 'geotiff-geokeys-to-proj4'
import proj4 from 'proj4'
import type { Vector2 } from 'skerry/core'
import { DEGREES, EARTH, type CoordinateSystem, type Crs } from './spacing.ts'
import { wktFacts } from './wkt.ts'

/** GeoTIFF's codes. */
const GEOGRAPHIC = 2
const POLAR_STEREOGRAPHIC = 15
const USER_DEFINED = 32_767
/** UTM zone 31. The library gives a unit only as part of a projection, and any will do. */
const SOME_PROJECTION = 32_631
/** Other registries' codes for Web Mercator and for World Mercator. */
const ALIASES: Record<number, number> = { 102_100: 3857, 102_113: 3857, 900_913: 3857, 3785: 3857, 54_004: 3395 }

/** Throws, with the system's name, if it is not known. */
export function coordinateSystem(crs: Crs): CoordinateSystem {
  if (typeof crs !== 'string') return fromKeys(crs)
  const [, code, vertical] = /^\s*(?:EPSG|ESRI):(\d+)(?:\+(\d+))?\s*$/i.exec(crs) ?? []
  if (code) return fromCode(Number(code), Number(vertical) || undefined)
  if (/^\s*\+/.test(crs)) return fromDefinition(crs, crs.trim())
  const { name, horizontal, ...facts } = wktFacts(crs)
  if (!horizontal) return { name, isAngular: false, unit: 1, axes: EARTH, ...facts }
  return facts.isAngular ? angular({ name, ...facts }) : { ...fromDefinition(horizontal, name), ...facts }
}

function angular(facts: Pick<CoordinateSystem, 'name'> & Partial<CoordinateSystem>): CoordinateSystem {
  const { unit = 1 } = facts
  return {
    ...DEGREES,
    ...facts,
    toLonLat: ([x, y]) => [x * unit, y * unit],
    fromLonLat: ([lon, lat]) => [lon / unit, lat / unit],
  }
}

function fromCode(code: number, vertical?: number): CoordinateSystem {
  const { isGCS, errors } = toProj4({ GeographicTypeGeoKey: code })
  const key = isGCS && !errors.CRSNotSupported ? 'GeographicTypeGeoKey' : 'ProjectedCSTypeGeoKey'
  return fromKeys({ [key]: code, VerticalCSTypeGeoKey: vertical })
}

function fromKeys(given: Exclude<Crs, string>): CoordinateSystem {
  const keys = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as GeoKeys
  const citation = [given.PCSCitationGeoKey, given.GTCitationGeoKey, given.GeogCitationGeoKey]
    .filter(Boolean)
    .map(String)
  const own = (code?: number): number | undefined => (code === USER_DEFINED ? undefined : code)
  const isProjected =
    given.GTModelTypeGeoKey !== GEOGRAPHIC && (keys.ProjectedCSTypeGeoKey ?? keys.ProjCoordTransGeoKey)
  const code = own(isProjected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey)
  const name = code ? `EPSG:${code}` : (citation[0]?.slice(0, 80) ?? 'a user-defined system')
  if (isProjected && code) {
    keys.ProjectedCSTypeGeoKey = ALIASES[code] ?? code
    delete keys.GeographicTypeGeoKey
  }

  const { proj4: definition, conversionParameters: factors, isGCS, errors } = toProj4(keys)
  const vertical = own(keys.VerticalCSTypeGeoKey) ?? keys.VerticalUnitsGeoKey
  const heightUnit = vertical && !errors.verticalCsNotSupported ? factors.z : undefined
  if (!isProjected && given.GTModelTypeGeoKey !== GEOGRAPHIC && !code) {
    // Axes of its own, such as a building site's, have only a unit.
    const esri = esriText(citation)
    return {
      ...(esri ? coordinateSystem(esri) : { name, isAngular: false, unit: linearUnit(keys), axes: EARTH }),
      heightUnit,
    }
  }
  if (errors.CRSNotSupported || (isProjected && isGCS)) {
    const esri = esriText(citation)
    if (esri) return { ...coordinateSystem(esri), ...(heightUnit && { heightUnit }) }
    throw new Error(name)
  }
  if (isGCS) return angular({ name, unit: factors.x, axes: axesOf(definition), heightUnit })
  const system = fromDefinition(mended(definition, keys), name)
  return { ...system, heightUnit, ...(keys.ProjectedCSTypeGeoKey === 3857 && { axes: EARTH }) }
}

/** ArcGIS puts what the keys cannot say into a citation. */
function esriText(citations: string[]): string | undefined {
  return /ESRI PE String = (.*)/s.exec(citations.join('\n'))?.[1]
}

function linearUnit({ ProjLinearUnitsGeoKey, ProjLinearUnitSizeGeoKey }: GeoKeys): number {
  const { proj4: definition } = toProj4({
    ProjectedCSTypeGeoKey: SOME_PROJECTION,
    ...(ProjLinearUnitsGeoKey && { ProjLinearUnitsGeoKey }),
  })
  return ProjLinearUnitSizeGeoKey ?? parameter(definition, 'to_meter') ?? 1
}

function parameter(definition: string, name: string): number | undefined {
  const [, value] = new RegExp(`\\+${name}=(\\S+)`).exec(definition) ?? []
  return value === undefined ? undefined : Number(value)
}

function axesOf(definition: string): Vector2 {
  const major = parameter(definition, 'a')
  return major ? [major, parameter(definition, 'b') ?? major] : EARTH
}

/** The keys' library names the latitude of true scale otherwise than proj4 does, in three projections. */
function mended(definition: string, keys: GeoKeys): string {
  const text = definition.replace(/ \+(axis=\S+|pm=0(?= )|lat_ts(=0)?(?= ))/g, '')
  const latitude = parameter(text, 'lat_0') ?? 0
  if (/proj=(merc|eqc|cea)\b/.test(text) && !text.includes('lat_ts')) return text.replace('+lat_1=', '+lat_ts=')
  const isPolar = keys.ProjCoordTransGeoKey === POLAR_STEREOGRAPHIC && Math.abs(latitude) !== 90
  return isPolar ? text.replace(/\+lat_0=\S+/, `+lat_0=${90 * Math.sign(latitude)} +lat_ts=${latitude}`) : text
}

function fromDefinition(definition: string, name: string): CoordinateSystem {
  try {
    const projection = proj4.Proj(definition) as InstanceType<typeof proj4.Proj> & Record<string, number>
    if (projection.names?.includes('longlat')) return angular({ name, axes: [projection.a, projection.b] })
    // What a definition leaves out is zero, and not every projection assumes so.
    for (const key of ['x0', 'y0', 'long0', 'lat0']) projection[key] ??= 0
    const unit = projection.to_meter ?? 1
    const radians = Math.PI / 180
    const meridian = projection.from_greenwich ?? 0
    // Datums differ by some hundreds of metres at most, which changes no scale, so none is shifted.
    return {
      name,
      isAngular: false,
      unit,
      axes: [projection.a, projection.b],
      toLonLat([x, y]) {
        const place = projection.inverse({ x: x * unit, y: y * unit })
        return place ? [(place.x + meridian) / radians, place.y / radians] : [NaN, NaN]
      },
      fromLonLat([lon, lat]) {
        const place = projection.forward({ x: lon * radians - meridian, y: lat * radians })
        return place ? [place.x / unit, place.y / unit] : [NaN, NaN]
      },
    }
  } catch (cause) {
    throw new Error(name, { cause })
  }
}
